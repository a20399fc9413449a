-- You stop as soon as a reading is lower than the one before it. A higher one
-- may still come, so look at them all.

module HighestReading where

highestReading :: [Int] -> Int
highestReading [] = error "no readings"
highestReading [only] = only
highestReading (reading : next : rest)
  | reading > next = reading
  | otherwise = highestReading (next : rest)
