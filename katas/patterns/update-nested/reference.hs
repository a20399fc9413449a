module UpdateNested where

-- | The rows with a new value at the given row and column, if that place exists.
updateNested :: Int -> Int -> a -> [[a]] -> [[a]]
updateNested row column new = adjust row (adjust column (const new))

-- | Applies a function to item @n@, if there is one.
adjust :: Int -> (a -> a) -> [a] -> [a]
adjust _ _ [] = []
adjust 0 change (x : rest) = change x : rest
adjust n change (x : rest) = x : adjust (n - 1) change rest
