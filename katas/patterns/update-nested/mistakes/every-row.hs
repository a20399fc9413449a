-- The column is replaced in every row. Only one row is rebuilt with the new
-- value; the others are kept as they are.

module UpdateNested where

updateNested :: Int -> Int -> a -> [[a]] -> [[a]]
updateNested _ column new = map (zipWith pick [0 ..])
  where
    pick c x = if c == column then new else x
