-- Your function crashes when the counts add up to 0. There is nothing to divide
-- by then, so those counts need an answer of their own.

module Percentages where

-- | Each count as a percentage of the total, rounded to the nearest with halves
-- going up.
percentages :: [Int] -> [Int]
percentages counts = [(200 * count + total) `div` (2 * total) | count <- counts]
  where
    total = sum counts
