-- Every item that passes is flagged, not just the first. News of an earlier
-- match has to reach the later items somehow.
module FirstMatchOnly where

firstMatchOnly :: (a -> Bool) -> [a] -> [Bool]
firstMatchOnly = map
