module FilterMany where

-- | The items that pass every one of the tests, in order.
filterMany :: [a -> Bool] -> [a] -> [a]
filterMany tests = filter passesAll
  where
    passesAll item = all (\test -> test item) tests
