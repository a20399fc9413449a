module NQueens where

-- | Every safe placement of @n@ queens, as the column (from 0) of each row's queen.
nQueens :: Int -> [[Int]]
nQueens n = place n
  where
    -- Every safe way to fill this many rows at the bottom of the board.
    place 0 = [[]]
    place rows =
      [ column : below
      | below <- place (rows - 1)
      , column <- [0 .. n - 1]
      , isSafe column below
      ]

-- | Can a queen stand in this column, directly above the given rows?
isSafe :: Int -> [Int] -> Bool
isSafe column below = and (zipWith clear [1 ..] below)
  where
    clear distance queen = queen /= column && abs (queen - column) /= distance
