-- At either end of a type you return the same value again. The last one should
-- lead to the first, and the first back to the last.

module NextInCycle where

data Day = Monday | Tuesday | Wednesday | Thursday | Friday | Saturday | Sunday
  deriving (Eq, Show, Enum, Bounded)

next :: (Eq a, Enum a, Bounded a) => a -> a
next value
  | value == maxBound = value
  | otherwise = succ value

previous :: (Eq a, Enum a, Bounded a) => a -> a
previous value
  | value == minBound = value
  | otherwise = pred value
