-- Equal items are gathered from all over the list. A group ends at the first
-- item that differs, and the same value later on starts a new one.

module PackDuplicates where

packDuplicates :: Eq a => [a] -> [[a]]
packDuplicates [] = []
packDuplicates (x : rest) = (x : filter (== x) rest) : packDuplicates (filter (/= x) rest)
