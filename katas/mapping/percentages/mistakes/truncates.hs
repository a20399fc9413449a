-- Your shares are always rounded down, so 6.67 becomes 6. Dropping the
-- fraction, as whole-number division does, is not rounding to the nearest.

module Percentages where

percentages :: [Int] -> [Int]
percentages counts = [100 * count `div` max 1 (sum counts) | count <- counts]
