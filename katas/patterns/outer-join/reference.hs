module OuterJoin where

-- | One row for each key of either list. Both are sorted by key, with no key twice.
outerJoin :: Ord k => [(k, a)] -> [(k, b)] -> [(k, Maybe a, Maybe b)]
outerJoin [] right = [(key, Nothing, Just b) | (key, b) <- right]
outerJoin left [] = [(key, Just a, Nothing) | (key, a) <- left]
outerJoin left@((leftKey, a) : leftRest) right@((rightKey, b) : rightRest) =
  case compare leftKey rightKey of
    LT -> (leftKey, Just a, Nothing) : outerJoin leftRest right
    EQ -> (leftKey, Just a, Just b) : outerJoin leftRest rightRest
    GT -> (rightKey, Nothing, Just b) : outerJoin left rightRest
