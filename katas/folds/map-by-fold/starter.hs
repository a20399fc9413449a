module MapByFold where

-- | The result of the function for each item, in order.
mapByFold :: (a -> b) -> [a] -> [b]
mapByFold f items = error "todo"
