module JoinedPairs where

-- | Every front joined to every back, front by front.
joinedPairs :: [[a]] -> [[a]] -> [[a]]
joinedPairs fronts backs = [front ++ back | front <- fronts, back <- backs]
