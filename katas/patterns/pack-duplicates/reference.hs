module PackDuplicates where

-- | Puts each stretch of equal neighbours into a group of its own.
packDuplicates :: Eq a => [a] -> [[a]]
packDuplicates [] = []
packDuplicates (x : rest) = case packDuplicates rest of
  (y : ys) : groups | x == y -> (x : y : ys) : groups
  groups -> [x] : groups
