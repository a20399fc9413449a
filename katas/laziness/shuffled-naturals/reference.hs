module ShuffledNaturals where

-- | The endless list 2, 3, 1, 5, 6, 4, 8, 9, 7, ...
shuffledNaturals :: [Integer]
shuffledNaturals = concatMap (\first -> [first + 1, first + 2, first]) [1, 4 ..]
