module OuterJoin where

-- | One row for each key of either list. Both are sorted by key, with no key twice.
outerJoin :: Ord k => [(k, a)] -> [(k, b)] -> [(k, Maybe a, Maybe b)]
outerJoin left right = error "todo"
