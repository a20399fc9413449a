-- Only the first front is used. Once it has met every back, each of the other
-- fronts needs the same turn.

module JoinedPairs where

joinedPairs :: [[a]] -> [[a]] -> [[a]]
joinedPairs [] _ = []
joinedPairs (front : _) backs = map (front ++) backs
