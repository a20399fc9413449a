module SudokuCandidates where

-- | Nine rows of nine cells. 'Nothing' is a blank.
type Grid = [[Maybe Int]]

-- | The digits that may still go in a cell. A filled cell has none.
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
    box r c = (r `div` 3, c `div` 3)
