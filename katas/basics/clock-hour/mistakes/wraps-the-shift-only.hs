-- Your result can pass 23, because only the shift is brought into range. Put
-- brackets round the sum, so that you take the remainder of all of it.

module ClockHour where

clockHour :: Int -> Int -> Int
clockHour hour shift = hour + shift `mod` 24
