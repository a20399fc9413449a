module Percentages where

-- | Each count as a percentage of the total, rounded to the nearest with halves
-- going up.
percentages :: [Int] -> [Int]
percentages counts = map share counts
  where
    total = sum counts
    share count
      | total == 0 = 0
      -- 100 * count / total + 1/2 over one denominator, so only the last step rounds.
      | otherwise = (200 * count + total) `div` (2 * total)
