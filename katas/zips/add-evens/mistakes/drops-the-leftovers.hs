-- You stop when one list has no even numbers left. The remaining even numbers
-- of the other belong in the result too.

module AddEvens where

addEvens :: Integral a => [a] -> [a] -> [a]
addEvens xs ys = zipWith (+) (filter even xs) (filter even ys)
