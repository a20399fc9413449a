-- Every result ends with an empty group. Your recursion ends on the empty list,
-- and whatever you give for that stays in the answer. `[[]]` is not empty: it
-- holds one group.

module PackDuplicates where

-- | Puts each stretch of equal neighbours into a group of its own.
packDuplicates :: Eq a => [a] -> [[a]]
packDuplicates [] = [[]]
packDuplicates (x : rest) = (x : takeWhile (== x) rest) : packDuplicates (dropWhile (== x) rest)
