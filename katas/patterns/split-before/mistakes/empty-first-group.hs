-- A list that starts with a marker gets an empty group in front. The items
-- before the first marker make a group only if there are any.

module SplitBefore where

splitBefore :: (a -> Bool) -> [a] -> [[a]]
splitBefore _ [] = []
splitBefore isMarker xs = go [] xs
  where
    go current [] = [reverse current]
    go current (x : rest)
      | isMarker x = reverse current : go [x] rest
      | otherwise = go (x : current) rest
