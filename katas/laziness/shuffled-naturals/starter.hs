module ShuffledNaturals where

-- | The endless list 2, 3, 1, 5, 6, 4, 8, 9, 7, ...
shuffledNaturals :: [Integer]
shuffledNaturals = error "todo"
