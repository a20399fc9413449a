-- Your markers end their groups. The cut belongs on the other side of a marker,
-- so that it opens a group as a heading does.

module SplitBefore where

splitBefore :: (a -> Bool) -> [a] -> [[a]]
splitBefore _ [] = []
splitBefore isMarker (x : rest) = case splitBefore isMarker rest of
  group : groups | not (isMarker x) -> (x : group) : groups
  groups -> [x] : groups
