module SumThree where

import Data.List (transpose)

-- | The sums of items at the same place, as far as the longest list goes.
sumThree :: Num a => [a] -> [a] -> [a] -> [a]
sumThree xs ys zs = map sum (transpose [xs, ys, zs])
