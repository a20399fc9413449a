module PairsWithin where

-- | How many pairs of the sorted weights add up to the limit or less.
pairsWithin :: [Int] -> Int -> Int
pairsWithin weights limit = error "todo"
