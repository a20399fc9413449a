module DotProduct where

-- | The sum of the products of items at the same place.
dotProduct :: Num a => [a] -> [a] -> a
dotProduct xs ys = sum (zipWith (*) xs ys)
