module RowProducts where

-- | The product of the numbers in each row.
rowProducts :: Num a => [[a]] -> [a]
rowProducts rows = error "todo"
