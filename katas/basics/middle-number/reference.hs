module MiddleNumber where

-- | The number that is in the middle when the three are sorted.
middleNumber :: Int -> Int -> Int -> Int
middleNumber a b c
  | liesBetween a b c = a
  | liesBetween b a c = b
  | otherwise = c

liesBetween :: Int -> Int -> Int -> Bool
liesBetween n one other = (one <= n && n <= other) || (other <= n && n <= one)
