module UpdateNested where

-- | The rows with a new value at the given row and column, if that place exists.
updateNested :: Int -> Int -> a -> [[a]] -> [[a]]
updateNested row column new rows = error "todo"
