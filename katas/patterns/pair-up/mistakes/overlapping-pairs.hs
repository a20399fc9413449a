-- Your pairs overlap: the second item of one is also the first of the next.
-- Making a pair uses up both of its items, so look at where the next step
-- starts.

module PairUp where

pairUp :: [a] -> [(a, a)]
pairUp (a : b : rest) = (a, b) : pairUp (b : rest)
pairUp _ = []

unpair :: [(a, a)] -> [a]
unpair [] = []
unpair ((a, b) : rest) = a : b : unpair rest
