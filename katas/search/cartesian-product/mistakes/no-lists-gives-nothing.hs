-- Everything is right except that no lists give no outcomes. With no choices to
-- make you cannot fail: there is one outcome, and it has no picks in it.

module CartesianProduct where

cartesianProduct :: [[a]] -> [[a]]
cartesianProduct [] = []
cartesianProduct [options] = [[item] | item <- options]
cartesianProduct (options : rest) = [item : picks | item <- options, picks <- cartesianProduct rest]
