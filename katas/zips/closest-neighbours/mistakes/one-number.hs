-- Your function crashes on a list of one number. That list is not empty, but
-- its list of gaps is.

module ClosestNeighbours where

closestNeighbours :: (Num a, Ord a) => [a] -> Maybe a
closestNeighbours [] = Nothing
closestNeighbours numbers = Just (minimum (map abs (zipWith (-) numbers (drop 1 numbers))))
