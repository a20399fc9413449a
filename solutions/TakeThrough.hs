module TakeThrough where

-- | The items up to and including the first that fails the test.
-- They may be endless.
takeThrough :: (a -> Bool) -> [a] -> [a]
takeThrough keep items = kept ++ take 1 rest
  where
    (kept, rest) = span keep items
