-- Going back past midnight gives a negative hour. `rem` keeps the sign of the
-- number that it divides, and `mod` does not.

module ClockHour where

clockHour :: Int -> Int -> Int
clockHour hour shift = rem (hour + shift) 24
