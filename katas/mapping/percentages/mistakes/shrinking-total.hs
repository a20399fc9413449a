-- Each count is measured against only itself and the counts after it, so the
-- total shrinks along the list. Every share should be of the same total.

module Percentages where

percentages :: [Int] -> [Int]
percentages [] = []
percentages (count : rest) = (200 * count + total) `div` (2 * total) : percentages rest
  where
    total = max 1 (count + sum rest)
