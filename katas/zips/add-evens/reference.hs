module AddEvens where

-- | The sums of the first evens, the second evens and so on, then the evens
-- left over.
addEvens :: Integral a => [a] -> [a] -> [a]
addEvens xs ys = addAll (filter even xs) (filter even ys)

addAll :: Num a => [a] -> [a] -> [a]
addAll (x : xs) (y : ys) = x + y : addAll xs ys
addAll xs [] = xs
addAll [] ys = ys
