module Runs where

shift :: Int
shift = 1000

runs :: [Int] -> [[Int]]
runs = foldr place []
  where
    place :: Int -> [[Int]] -> [[Int]]
    place number ((next : rest) : others)
      | number + shift + 1 == next + shift = (number : next : rest) : others
    place number others = [number] : others
