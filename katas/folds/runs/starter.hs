module Runs where

-- | Splits the numbers into the longest stretches that count up by one.
runs :: [Int] -> [[Int]]
runs numbers = error "todo"
