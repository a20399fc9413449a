-- Your rows stop as soon as one list runs out. The keys that are left in the
-- other list have no partner, but each still gets a row.

module OuterJoin where

outerJoin :: Ord k => [(k, a)] -> [(k, b)] -> [(k, Maybe a, Maybe b)]
outerJoin left@((leftKey, a) : leftRest) right@((rightKey, b) : rightRest) =
  case compare leftKey rightKey of
    LT -> (leftKey, Just a, Nothing) : outerJoin leftRest right
    EQ -> (leftKey, Just a, Just b) : outerJoin leftRest rightRest
    GT -> (rightKey, Nothing, Just b) : outerJoin left rightRest
outerJoin _ _ = []
