-- You add 8 to the second number of each pair instead of the first. Look again
-- at the step that picks a part out of the pair.

module ShiftFirsts where

shiftFirsts :: [(Int, Int)] -> [Int]
shiftFirsts = map ((+ 8) . snd)
