module Sums where

total :: [Int] -> Int
total = sum

size :: [Int] -> Int
size = \case
  [] -> 0
  _ : rest -> 1 + size rest
