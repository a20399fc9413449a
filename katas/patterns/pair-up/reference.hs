module PairUp where

-- | Puts neighbours into pairs. A last item with no partner is dropped.
pairUp :: [a] -> [(a, a)]
pairUp (a : b : rest) = (a, b) : pairUp rest
pairUp _ = []

-- | The items of all the pairs, in order.
unpair :: [(a, a)] -> [a]
unpair [] = []
unpair ((a, b) : rest) = a : b : unpair rest
