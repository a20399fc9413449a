module ClosestNeighbours where

-- | The smallest distance between two adjacent numbers, if there are two.
closestNeighbours :: (Num a, Ord a) => [a] -> Maybe a
closestNeighbours numbers = case zipWith distance numbers (drop 1 numbers) of
  [] -> Nothing
  gap : rest -> Just (foldr min gap rest)
  where
    distance a b = abs (a - b)
