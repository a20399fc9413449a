module Runs where

-- | Splits the numbers into the longest stretches that count up by one.
runs :: [Int] -> [[Int]]
runs = foldr step []
  where
    step number (run@(next : _) : others)
      | number + 1 == next = (number : run) : others
    step number others = [number] : others
