-- You give only the rotations of the list. Every item gets to go first, but the
-- others then follow in just one order, when they could stand in any.

module Permutations where

permutations :: [a] -> [[a]]
permutations [] = [[]]
permutations xs = [drop i xs ++ take i xs | i <- [0 .. length xs - 1]]
