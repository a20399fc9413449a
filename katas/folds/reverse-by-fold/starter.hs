module ReverseByFold where

-- | The items from last to first, in linear time.
reverseByFold :: [a] -> [a]
reverseByFold items = error "todo"
