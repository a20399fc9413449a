-- This crashes at the ends of a type. `succ` and `pred` do not wrap round, so
-- test for the end before you use them.

module NextInCycle where

data Day = Monday | Tuesday | Wednesday | Thursday | Friday | Saturday | Sunday
  deriving (Eq, Show, Enum, Bounded)

next :: (Eq a, Enum a, Bounded a) => a -> a
next value = succ value

previous :: (Eq a, Enum a, Bounded a) => a -> a
previous value = pred value
