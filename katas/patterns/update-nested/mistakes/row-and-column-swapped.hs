-- Row and column have changed places. The row chooses one of the inner lists,
-- and the column chooses an item within it.

module UpdateNested where

updateNested :: Int -> Int -> a -> [[a]] -> [[a]]
updateNested row column new rows =
  [ [if (c, r) == (row, column) then new else x | (c, x) <- zip [0 ..] items]
  | (r, items) <- zip [0 ..] rows
  ]
