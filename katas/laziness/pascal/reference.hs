module Pascal where

-- | The endless rows of Pascal's triangle, beginning with [1].
pascal :: [[Integer]]
pascal = iterate nextRow [1]
  where
    nextRow row = zipWith (+) (0 : row) (row ++ [0])
