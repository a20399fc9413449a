-- Every row comes one place early, because [1] is missing. The row that you
-- start from has to be given out too, before the first one that you work out.
module Pascal where

pascal :: [[Integer]]
pascal = below [1]
  where
    below row = let next = zipWith (+) (0 : row) (row ++ [0]) in next : below next
