module SplitBefore where

-- | Cuts a list into groups, with a new one at each item that is a marker.
splitBefore :: (a -> Bool) -> [a] -> [[a]]
splitBefore _ [] = []
splitBefore isMarker (x : xs) =
  (x : takeWhile (not . isMarker) xs) : splitBefore isMarker (dropWhile (not . isMarker) xs)
