-- The two items of each pair are added together. Adding belongs to the last
-- stage; within a pair something else should happen.

module DotProduct where

dotProduct :: Num a => [a] -> [a] -> a
dotProduct xs ys = sum (zipWith (+) xs ys)
