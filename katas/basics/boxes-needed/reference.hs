module BoxesNeeded where

-- | How many boxes it takes to pack all the eggs, if each box holds `size`.
boxesNeeded :: Int -> Int -> Int
boxesNeeded eggs size = if mod eggs size == 0 then full else full + 1
  where
    full = div eggs size
