module SmallerBefore where

-- | Each item with the number of earlier items that are smaller than it.
smallerBefore :: Ord a => [a] -> [(a, Int)]
smallerBefore items = error "todo"
