-- The empty list comes back as one empty run, but it has no runs at all. [[]]
-- is not []: a run should come into being only with a number to put in it.
module Runs where

runs :: [Int] -> [[Int]]
runs = foldr step [[]]
  where
    step number ([] : others) = [number] : others
    step number (run@(next : _) : others)
      | number + 1 == next = (number : run) : others
    step number others = [number] : others
