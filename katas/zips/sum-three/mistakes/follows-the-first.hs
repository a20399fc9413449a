-- Your result is always as long as the first list. The longest may be any of
-- the three.

module SumThree where

sumThree :: Num a => [a] -> [a] -> [a] -> [a]
sumThree xs ys zs = zipWith3 (\x y z -> x + y + z) xs (ys ++ repeat 0) (zs ++ repeat 0)
