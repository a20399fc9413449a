module SmallerBefore where

import Data.List (inits)

-- | Each item with the number of earlier items that are smaller than it.
smallerBefore :: Ord a => [a] -> [(a, Int)]
smallerBefore items = zipWith withCount items (inits items)
  where
    withCount item earlier = (item, length (filter (< item) earlier))
