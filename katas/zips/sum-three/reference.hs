module SumThree where

-- | The sums of items at the same place, as far as the longest list goes.
sumThree :: Num a => [a] -> [a] -> [a] -> [a]
sumThree xs ys zs = xs `sumTwo` ys `sumTwo` zs

sumTwo :: Num a => [a] -> [a] -> [a]
sumTwo (x : xs) (y : ys) = x + y : sumTwo xs ys
sumTwo xs [] = xs
sumTwo [] ys = ys
