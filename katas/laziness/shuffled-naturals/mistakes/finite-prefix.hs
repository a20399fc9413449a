-- The numbers are right, but they run out. No upper bound is large enough, and
-- a lazy list doesn't need one: only the items that are asked for get made.
module ShuffledNaturals where

shuffledNaturals :: [Integer]
shuffledNaturals = concatMap (\first -> [first + 1, first + 2, first]) [1, 4 .. 10000]
