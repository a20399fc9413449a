-- Your function crashes when it has an item to judge but no tests. An empty
-- list of tests is allowed: think what "passes every test" means then.

module FilterMany where

filterMany :: [a -> Bool] -> [a] -> [a]
filterMany tests = filter (\item -> foldr1 (&&) (map ($ item) tests))
