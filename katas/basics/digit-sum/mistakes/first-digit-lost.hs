-- The first digit is never added. You stop when one digit is left, but that one
-- counts too.

module DigitSum where

digitSum :: Int -> Int
digitSum n
  | n < 0 = digitSum (abs n)
  | n < 10 = 0
  | otherwise = mod n 10 + digitSum (div n 10)
