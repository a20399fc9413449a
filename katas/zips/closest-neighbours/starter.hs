module ClosestNeighbours where

-- | The smallest distance between two adjacent numbers, if there are two.
closestNeighbours :: (Num a, Ord a) => [a] -> Maybe a
closestNeighbours numbers = error "todo"
