module MergeSort where

-- | The items of two sorted lists, as one sorted list.
merge :: Ord a => [a] -> [a] -> [a]
merge [] right = right
merge left [] = left
merge (x : xs) (y : ys)
  | x <= y = x : merge xs (y : ys)
  | otherwise = y : merge (x : xs) ys

-- | The items in rising order.
mergeSort :: Ord a => [a] -> [a]
mergeSort [] = []
mergeSort [only] = [only]
mergeSort items = merge (mergeSort front) (mergeSort back)
  where
    (front, back) = splitAt (length items `div` 2) items
