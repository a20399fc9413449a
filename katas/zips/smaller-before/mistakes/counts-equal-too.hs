-- Earlier items that are equal get counted as well. Only strictly smaller ones
-- should be.

module SmallerBefore where

import Data.List (inits)

smallerBefore :: Ord a => [a] -> [(a, Int)]
smallerBefore items = [(item, length (filter (<= item) earlier)) | (item, earlier) <- zip items (inits items)]
