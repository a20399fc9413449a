module PickOrMissing where

-- | The content of item @n@, or the placeholder if there is none.
pickOrMissing :: a -> Int -> [Maybe a] -> a
pickOrMissing _ 0 (Just item : _) = item
pickOrMissing placeholder n (_ : rest)
  | n > 0 = pickOrMissing placeholder (n - 1) rest
pickOrMissing placeholder _ _ = placeholder
