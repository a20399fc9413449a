module Permutations where

-- | Every order in which the items can stand, listed in any order.
permutations :: [a] -> [[a]]
permutations [] = [[]]
permutations xs = [x : order | (x, others) <- picks xs, order <- permutations others]

-- | Each item, together with all the others.
picks :: [a] -> [(a, [a])]
picks [] = []
picks (x : rest) = (x, rest) : [(y, x : others) | (y, others) <- picks rest]
