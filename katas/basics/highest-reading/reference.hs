module HighestReading where

-- | The highest of the readings. There is at least one.
highestReading :: [Int] -> Int
highestReading [] = error "no readings"
highestReading [only] = only
highestReading (reading : rest) = max reading (highestReading rest)
