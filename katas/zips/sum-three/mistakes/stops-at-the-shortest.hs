-- Your result ends when the shortest list does, as a plain zip would. The
-- longer lists still have items to add after that.

module SumThree where

sumThree :: Num a => [a] -> [a] -> [a] -> [a]
sumThree = zipWith3 (\x y z -> x + y + z)
