-- Items are missing from the end of a merge. When one list runs out, the other
-- still has its largest items to give.

module MergeSort where

merge :: Ord a => [a] -> [a] -> [a]
merge [] _ = []
merge _ [] = []
merge (x : xs) (y : ys)
  | x <= y = x : merge xs (y : ys)
  | otherwise = y : merge (x : xs) ys

mergeSort :: Ord a => [a] -> [a]
mergeSort [] = []
mergeSort [only] = [only]
mergeSort items = merge (mergeSort front) (mergeSort back)
  where
    (front, back) = splitAt (length items `div` 2) items
