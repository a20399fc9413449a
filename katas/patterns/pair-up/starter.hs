module PairUp where

-- | Puts neighbours into pairs. A last item with no partner is dropped.
pairUp :: [a] -> [(a, a)]
pairUp xs = error "todo"

-- | The items of all the pairs, in order.
unpair :: [(a, a)] -> [a]
unpair pairs = error "todo"
