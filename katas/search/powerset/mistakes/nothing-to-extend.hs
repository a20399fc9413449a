-- Your result is always empty. Longer sublists are built on shorter ones, so if
-- the empty list has no sublist then no list has. In how many ways can you
-- cross out none of no items?

module Powerset where

-- | All sublists, in any order. Each keeps its items in their original order.
powerset :: [a] -> [[a]]
powerset [] = []
powerset (x : rest) = powerset rest ++ map (x :) (powerset rest)
