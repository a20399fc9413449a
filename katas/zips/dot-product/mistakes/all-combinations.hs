-- Your answer is the sum of one list times the sum of the other, as if every
-- item met every item. Each should be multiplied only by the one at the same
-- place.

module DotProduct where

dotProduct :: Num a => [a] -> [a] -> a
dotProduct xs ys = sum [x * y | x <- xs, y <- ys]
