module SudokuCandidates where

-- | Nine rows of nine cells. 'Nothing' is a blank.
type Grid = [[Maybe Int]]

-- | The digits that may still go in a cell. A filled cell has none.
sudokuCandidates :: Int -> Int -> Grid -> [Int]
sudokuCandidates row column grid = error "todo"
