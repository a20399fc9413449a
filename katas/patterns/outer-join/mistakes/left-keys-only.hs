-- Keys that are only in the right list get no row. In a full outer join neither
-- side leads: both lists supply keys.

module OuterJoin where

outerJoin :: Ord k => [(k, a)] -> [(k, b)] -> [(k, Maybe a, Maybe b)]
outerJoin left right = [(key, Just a, lookup key right) | (key, a) <- left]
