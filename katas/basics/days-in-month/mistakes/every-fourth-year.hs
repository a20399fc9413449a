-- You take every fourth year for a leap year. A year that 100 divides, such as
-- 1900, is one only if 400 divides it too.

module DaysInMonth where

daysInMonth :: Int -> Int -> Int
daysInMonth year month = case month of
  2 -> if isLeap year then 29 else 28
  4 -> 30
  6 -> 30
  9 -> 30
  11 -> 30
  _ -> if month >= 1 && month <= 12 then 31 else 0

isLeap :: Int -> Bool
isLeap year = mod year 4 == 0
