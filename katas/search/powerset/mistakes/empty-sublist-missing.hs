-- The empty sublist is missing. Leaving every item out is one of the outcomes,
-- even when there are no items.

module Powerset where

powerset :: [a] -> [[a]]
powerset [] = []
powerset (x : rest) = [x] : map (x :) (powerset rest) ++ powerset rest
