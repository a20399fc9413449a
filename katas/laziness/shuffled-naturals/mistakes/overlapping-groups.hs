-- The first group is right, but the groups overlap: a new one begins at every
-- number. Each number should appear in just one group.
module ShuffledNaturals where

shuffledNaturals :: [Integer]
shuffledNaturals = concatMap (\first -> [first + 1, first + 2, first]) [1 ..]
