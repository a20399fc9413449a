-- Some of your queens share a diagonal that rises to the right. Two diagonals
-- cross at every square, and only the other one is checked.

module NQueens where

nQueens :: Int -> [[Int]]
nQueens n = place n
  where
    place 0 = [[]]
    place rows = [column : below | below <- place (rows - 1), column <- [0 .. n - 1], isSafe column below]
    isSafe column below = and [queen /= column && queen /= column + d | (d, queen) <- zip [1 ..] below]
