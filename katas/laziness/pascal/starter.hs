module Pascal where

-- | The endless rows of Pascal's triangle, beginning with [1].
pascal :: [[Integer]]
pascal = error "todo"
