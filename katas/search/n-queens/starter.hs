module NQueens where

-- | Every safe placement of @n@ queens, as the column (from 0) of each row's queen.
nQueens :: Int -> [[Int]]
nQueens n = error "todo"
