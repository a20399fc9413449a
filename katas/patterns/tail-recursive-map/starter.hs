module TailRecursiveMap where

-- | Applies a function to every item, by tail recursion.
tailRecursiveMap :: (a -> b) -> [a] -> [b]
tailRecursiveMap f xs = error "todo"
