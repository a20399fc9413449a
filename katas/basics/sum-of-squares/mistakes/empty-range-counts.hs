-- When `low` is above `high` you still count one square. That range has no
-- numbers in it, so its sum is 0.

module SumOfSquares where

sumOfSquares :: Int -> Int -> Int
sumOfSquares low high
  | low >= high = low * low
  | otherwise = low * low + sumOfSquares (low + 1) high
