-- You get an empty group in front when the list starts with a marker, or has no
-- items. A group that exists before any item has been seen may never get one.

module SplitBefore where

-- | Cuts a list into groups, with a new one at each item that is a marker.
splitBefore :: (a -> Bool) -> [a] -> [[a]]
splitBefore isMarker = foldr step [[]]
  where
    step x (group : groups) = [[] | isMarker x] ++ (x : group) : groups
