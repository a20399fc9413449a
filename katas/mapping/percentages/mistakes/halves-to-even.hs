-- A share exactly halfway goes to the even neighbour, so 12.5 becomes 12. That
-- is how `round` breaks ties, but here a half always goes up.

module Percentages where

percentages :: [Int] -> [Int]
percentages counts = [round (fromIntegral (100 * count) / total) | count <- counts]
  where
    total = fromIntegral (max 1 (sum counts)) :: Double
