module DaysInMonth where

-- | How many days the month has in that year, or 0 if there is no such month.
daysInMonth :: Int -> Int -> Int
daysInMonth year month = case month of
  2 -> if isLeap year then 29 else 28
  4 -> 30
  6 -> 30
  9 -> 30
  11 -> 30
  _ -> if month >= 1 && month <= 12 then 31 else 0

isLeap :: Int -> Bool
isLeap year = mod year 400 == 0 || (mod year 4 == 0 && mod year 100 /= 0)
