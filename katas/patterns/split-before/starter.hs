module SplitBefore where

-- | Cuts a list into groups, with a new one at each item that is a marker.
splitBefore :: (a -> Bool) -> [a] -> [[a]]
splitBefore isMarker xs = error "todo"
