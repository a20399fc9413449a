module Percentages where

import Data.Ratio ((%))

-- | Each count as a percentage of the total, rounded to the nearest with halves
-- going up.
percentages :: [Int] -> [Int]
percentages counts = [floor (100 * count % total + 1 % 2) | count <- counts]
  where
    total :: Int
    total = max 1 (sum counts)
