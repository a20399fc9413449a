-- Every product comes out as 0, which is what happens when the multiplying
-- starts from 0. That is the right start for a sum, because adding 0 changes
-- nothing. Which number plays that part in a product?

module RowProducts where

rowProducts :: Num a => [[a]] -> [a]
rowProducts = map (foldr (*) 0)
