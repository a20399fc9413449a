-- Blank cells are right, but a filled cell gets candidates too. Its digit is
-- already chosen, so nothing is open there.

module SudokuCandidates where

type Grid = [[Maybe Int]]

sudokuCandidates :: Int -> Int -> Grid -> [Int]
sudokuCandidates row column grid = filter (`notElem` taken) [1 .. 9]
  where
    taken =
      [ digit
      | (r, cells) <- zip [0 ..] grid
      , (c, Just digit) <- zip [0 ..] cells
      , r == row || c == column || box r c == box row column
      ]
    box r c = (r `div` 3, c `div` 3)
