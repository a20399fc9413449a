module FilterByFold where

-- | The items that pass the test, in order.
filterByFold :: (a -> Bool) -> [a] -> [a]
filterByFold keep items = error "todo"
