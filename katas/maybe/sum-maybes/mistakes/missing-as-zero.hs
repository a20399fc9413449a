-- You count a missing reading as if it were 0. But nobody knows what that
-- reading was, so nobody knows the total either.

module SumMaybes where

sumMaybes :: Num a => [Maybe a] -> Maybe a
sumMaybes = foldr add (Just 0)
  where
    add reading total = (maybe 0 id reading +) <$> total
