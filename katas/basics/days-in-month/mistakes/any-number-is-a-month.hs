-- Month 13 gets 31 days. The pattern `_` catches every number that is left, and
-- not only the long months.

module DaysInMonth where

daysInMonth :: Int -> Int -> Int
daysInMonth year month = case month of
  2 -> if isLeap year then 29 else 28
  4 -> 30
  6 -> 30
  9 -> 30
  11 -> 30
  _ -> 31

isLeap :: Int -> Bool
isLeap year = mod year 400 == 0 || (mod year 4 == 0 && mod year 100 /= 0)
