module TailRecursiveMap where

-- | Applies a function to every item, by tail recursion.
tailRecursiveMap :: (a -> b) -> [a] -> [b]
tailRecursiveMap f = go []
  where
    -- The results so far are kept newest first.
    go done [] = reverse done
    go done (x : rest) = go (f x : done) rest
