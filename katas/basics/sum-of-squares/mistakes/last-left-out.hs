-- The square of `high` is missing. When `low` equals `high` there is still one
-- number to add, so it is too early to stop.

module SumOfSquares where

sumOfSquares :: Int -> Int -> Int
sumOfSquares low high
  | low >= high = 0
  | otherwise = low * low + sumOfSquares (low + 1) high
