-- You look for the middle only in rising order. A number is also in the middle
-- when the larger one comes first, as in 3, 2, 1.

module MiddleNumber where

middleNumber :: Int -> Int -> Int -> Int
middleNumber a b c
  | liesBetween a b c = a
  | liesBetween b a c = b
  | otherwise = c

liesBetween :: Int -> Int -> Int -> Bool
liesBetween n one other = one <= n && n <= other
