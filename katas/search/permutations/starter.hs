module Permutations where

-- | Every order in which the items can stand, listed in any order.
permutations :: [a] -> [[a]]
permutations xs = error "todo"
