-- The empty list makes your function crash. It has no first or last number to
-- open a run with, so the work cannot begin from one.

module Runs where

-- | Splits the numbers into the longest stretches that count up by one.
runs :: [Int] -> [[Int]]
runs numbers = foldr step [[last numbers]] (init numbers)
  where
    step number (run@(next : _) : others)
      | number + 1 == next = (number : run) : others
    step number others = [number] : others
