module LengthByFold where

-- | How many items there are.
lengthByFold :: [a] -> Int
lengthByFold items = error "todo"
