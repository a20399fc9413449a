-- When both front items are equal, you keep one and move past both. A sort
-- keeps every item, so take just one at a time.

module MergeSort where

merge :: Ord a => [a] -> [a] -> [a]
merge [] right = right
merge left [] = left
merge (x : xs) (y : ys)
  | x == y = x : merge xs ys
  | x < y = x : merge xs (y : ys)
  | otherwise = y : merge (x : xs) ys

mergeSort :: Ord a => [a] -> [a]
mergeSort [] = []
mergeSort [only] = [only]
mergeSort items = merge (mergeSort front) (mergeSort back)
  where
    (front, back) = splitAt (length items `div` 2) items
