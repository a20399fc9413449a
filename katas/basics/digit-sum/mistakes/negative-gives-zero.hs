-- A negative number gives 0, since you stop as soon as the number is not above
-- 0. Take off its sign before you begin.

module DigitSum where

digitSum :: Int -> Int
digitSum n
  | n <= 0 = 0
  | otherwise = mod n 10 + digitSum (div n 10)
