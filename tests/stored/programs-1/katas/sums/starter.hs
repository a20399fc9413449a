module Sums where

total :: [Int] -> Int
total = undefined

size :: [Int] -> Int
size = undefined
