module DaysInMonth where

-- | How many days the month has in that year, or 0 if there is no such month.
daysInMonth :: Int -> Int -> Int
daysInMonth year month = error "todo"
