module CartesianProduct where

-- | Every way to pick one item from each list. The last pick changes fastest.
cartesianProduct :: [[a]] -> [[a]]
cartesianProduct = foldr addChoice [[]]
  where
    addChoice options outcomes = [item : picks | item <- options, picks <- outcomes]
