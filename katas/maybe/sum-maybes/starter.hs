module SumMaybes where

-- | The total of the readings, or 'Nothing' if any is missing.
sumMaybes :: Num a => [Maybe a] -> Maybe a
sumMaybes readings = error "todo"
