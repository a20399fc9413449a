module AddEvens where

-- | The sums of the first evens, the second evens and so on, then the evens
-- left over.
addEvens :: Integral a => [a] -> [a] -> [a]
addEvens xs ys = error "todo"
