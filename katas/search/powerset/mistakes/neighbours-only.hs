-- You give only unbroken stretches of the list. A sublist may skip items in the
-- middle, because each item is in or out whatever its neighbours are.

module Powerset where

powerset :: [a] -> [[a]]
powerset [] = [[]]
powerset xs@(_ : rest) = [take n xs | n <- [1 .. length xs]] ++ powerset rest
