-- Lists of odd length make your function crash. Taking two items at a time can
-- leave one over, and that shape needs an answer too.

module PairUp where

-- | Puts neighbours into pairs. A last item with no partner is dropped.
pairUp :: [a] -> [(a, a)]
pairUp [] = []
pairUp (a : b : rest) = (a, b) : pairUp rest

-- | The items of all the pairs, in order.
unpair :: [(a, a)] -> [a]
unpair [] = []
unpair ((a, b) : rest) = a : b : unpair rest
