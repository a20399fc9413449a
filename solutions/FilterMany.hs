module FilterMany where

-- | The items that pass every one of the tests, in order.
filterMany :: [a -> Bool] -> [a] -> [a]
filterMany tests items = foldr filter items tests
