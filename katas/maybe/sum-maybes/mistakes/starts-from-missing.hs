-- You never give a total. One missing value makes the whole sum missing, and
-- that is as true of the value that you start from as of any reading.

module SumMaybes where

-- | The total of the readings, or 'Nothing' if any is missing.
sumMaybes :: Num a => [Maybe a] -> Maybe a
sumMaybes = foldr (\reading total -> (+) <$> reading <*> total) Nothing
