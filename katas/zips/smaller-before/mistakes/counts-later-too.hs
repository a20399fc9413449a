-- You count the smaller items of the whole list, including those that come
-- later. Each item should see only the part before it.

module SmallerBefore where

smallerBefore :: Ord a => [a] -> [(a, Int)]
smallerBefore items = [(item, length (filter (< item) items)) | item <- items]
