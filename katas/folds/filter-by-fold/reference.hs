module FilterByFold where

-- | The items that pass the test, in order.
filterByFold :: (a -> Bool) -> [a] -> [a]
filterByFold keep = foldr step []
  where
    step item rest
      | keep item = item : rest
      | otherwise = rest
