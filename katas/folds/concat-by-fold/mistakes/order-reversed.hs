-- Each inner list is intact, but the lists come last to first. Both of the
-- step's arguments are lists, so the types can't tell you when they are swapped.
-- In a right fold, the second one holds what comes later.
module ConcatByFold where

concatByFold :: [[a]] -> [a]
concatByFold = foldr (\list rest -> rest ++ list) []
