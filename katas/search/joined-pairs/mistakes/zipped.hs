-- Each front meets only the back at its own position. The two choices are
-- independent, so all the backs are open again for every front.

module JoinedPairs where

joinedPairs :: [[a]] -> [[a]] -> [[a]]
joinedPairs = zipWith (++)
