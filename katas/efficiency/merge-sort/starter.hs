module MergeSort where

-- | The items of two sorted lists, as one sorted list.
merge :: Ord a => [a] -> [a] -> [a]
merge left right = error "todo"

-- | The items in rising order.
mergeSort :: Ord a => [a] -> [a]
mergeSort items = error "todo"
