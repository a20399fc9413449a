module NextInCycle where

data Day = Monday | Tuesday | Wednesday | Thursday | Friday | Saturday | Sunday
  deriving (Eq, Show, Enum, Bounded)

-- | The value after this one, or the first after the last.
next :: (Eq a, Enum a, Bounded a) => a -> a
next value
  | value == maxBound = minBound
  | otherwise = succ value

-- | The value before this one, or the last before the first.
previous :: (Eq a, Enum a, Bounded a) => a -> a
previous value
  | value == minBound = maxBound
  | otherwise = pred value
