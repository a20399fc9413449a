-- Your boxes are shifted by one cell. Rows and columns count from 0 here, so
-- the first box covers 0 to 2, and 3 already belongs to the second.

module SudokuCandidates where

type Grid = [[Maybe Int]]

sudokuCandidates :: Int -> Int -> Grid -> [Int]
sudokuCandidates row column grid = case grid !! row !! column of
  Just _ -> []
  Nothing -> filter (`notElem` taken) [1 .. 9]
  where
    taken =
      [ digit
      | (r, cells) <- zip [0 ..] grid
      , (c, Just digit) <- zip [0 ..] cells
      , r == row || c == column || box r c == box row column
      ]
    box r c = ((r - 1) `div` 3, (c - 1) `div` 3)
