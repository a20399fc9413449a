-- You keep an item as soon as one test accepts it. It should stay only if no
-- test turns it down.

module FilterMany where

filterMany :: [a -> Bool] -> [a] -> [a]
filterMany tests = filter (\item -> any ($ item) tests)
