module HighestReading where

-- | The highest of the readings. There is at least one.
highestReading :: [Int] -> Int
highestReading readings = error "todo"
