-- Your product is always empty. If no lists give no outcomes, the next list has
-- nothing to extend, and neither has any after it. How many ways are there to
-- pick nothing?

module CartesianProduct where

cartesianProduct :: [[a]] -> [[a]]
cartesianProduct [] = []
cartesianProduct (options : rest) = [item : picks | item <- options, picks <- cartesianProduct rest]
