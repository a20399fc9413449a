-- With no tests you return nothing. An item is dropped only when it fails a
-- test, and then there is none to fail.

module FilterMany where

filterMany :: [a -> Bool] -> [a] -> [a]
filterMany [] _ = []
filterMany tests items = filter (\item -> all ($ item) tests) items
