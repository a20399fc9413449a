module Sample where

sample :: [Int]
sample = [-1, 5]
