-- Your function crashes when the second list runs out of even numbers before
-- the first. Is there a clause for that case? Check its spelling too: a clause
-- with a misspelt name quietly defines another function.

module AddEvens where

addEvens :: Integral a => [a] -> [a] -> [a]
addEvens xs ys = addAll (filter even xs) (filter even ys)

addAll :: Num a => [a] -> [a] -> [a]
addAll (x : xs) (y : ys) = x + y : addAll xs ys
addAll [] ys = ys
adAll xs [] = xs
