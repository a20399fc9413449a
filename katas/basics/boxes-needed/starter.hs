module BoxesNeeded where

-- | How many boxes it takes to pack all the eggs, if each box holds `size`.
boxesNeeded :: Int -> Int -> Int
boxesNeeded eggs size = error "todo"
