-- An empty row gives 0. Putting one more number into a row multiplies its
-- product by that number, and this has to work for the first number too. What
-- must the product be before it?

module RowProducts where

rowProducts :: Num a => [[a]] -> [a]
rowProducts = map (\row -> if null row then 0 else product row)
