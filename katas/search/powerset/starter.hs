module Powerset where

-- | All sublists, in any order. Each keeps its items in their original order.
powerset :: [a] -> [[a]]
powerset xs = error "todo"
