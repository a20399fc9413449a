module ShiftFirsts where

-- | The first number of each pair, plus 8.
shiftFirsts :: [(Int, Int)] -> [Int]
shiftFirsts = error "todo"
