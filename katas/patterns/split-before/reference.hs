module SplitBefore where

-- | Cuts a list into groups, with a new one at each item that is a marker.
splitBefore :: (a -> Bool) -> [a] -> [[a]]
splitBefore _ [] = []
splitBefore isMarker (x : rest) = case splitBefore isMarker rest of
  (y : ys) : groups | not (isMarker y) -> (x : y : ys) : groups
  groups -> [x] : groups
