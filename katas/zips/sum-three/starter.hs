module SumThree where

-- | The sums of items at the same place, as far as the longest list goes.
sumThree :: Num a => [a] -> [a] -> [a] -> [a]
sumThree xs ys zs = error "todo"
