module Percentages where

-- | Each count as a percentage of the total, rounded to the nearest with halves
-- going up.
percentages :: [Int] -> [Int]
percentages counts = error "todo"
