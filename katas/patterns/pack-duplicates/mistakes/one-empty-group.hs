-- The empty list gives `[[]]`, which is not empty: it holds one group, with
-- nothing in it. A group should exist only once there is an item for it.

module PackDuplicates where

packDuplicates :: Eq a => [a] -> [[a]]
packDuplicates [] = [[]]
packDuplicates [x] = [[x]]
packDuplicates (x : rest) = case packDuplicates rest of
  (y : ys) : groups | x == y -> (x : y : ys) : groups
  groups -> [x] : groups
