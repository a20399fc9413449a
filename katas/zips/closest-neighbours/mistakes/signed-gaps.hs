-- Your gaps have a sign, so a steep fall counts as the smallest. The distance
-- from 9 to 6 is the same as from 6 to 9.

module ClosestNeighbours where

closestNeighbours :: (Num a, Ord a) => [a] -> Maybe a
closestNeighbours numbers = case zipWith (-) (drop 1 numbers) numbers of
  [] -> Nothing
  gap : rest -> Just (foldr min gap rest)
