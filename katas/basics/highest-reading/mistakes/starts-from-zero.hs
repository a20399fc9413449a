-- When every reading is below zero you return 0, which is not in the list.
-- Start from a real reading.

module HighestReading where

highestReading :: [Int] -> Int
highestReading [] = 0
highestReading (reading : rest) = max reading (highestReading rest)
