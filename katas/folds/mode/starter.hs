module Mode where

-- | An item that occurs most often in a sorted list, if there is any.
mode :: Ord a => [a] -> Maybe a
mode sorted = error "todo"
