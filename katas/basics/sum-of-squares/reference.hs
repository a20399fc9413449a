module SumOfSquares where

-- | The sum of the squares from `low` to `high`, both included.
sumOfSquares :: Int -> Int -> Int
sumOfSquares low high
  | low > high = 0
  | otherwise = low * low + sumOfSquares (low + 1) high
