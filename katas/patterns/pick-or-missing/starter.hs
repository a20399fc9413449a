module PickOrMissing where

-- | The content of item @n@, or the placeholder if there is none.
pickOrMissing :: a -> Int -> [Maybe a] -> a
pickOrMissing placeholder n items = error "todo"
