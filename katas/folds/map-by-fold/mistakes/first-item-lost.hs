-- The first item has no result. A fold takes the list apart for you: if you
-- split off the first item beforehand, the step never sees it.
module MapByFold where

mapByFold :: (a -> b) -> [a] -> [b]
mapByFold _ [] = []
mapByFold f (_ : items) = foldr (\item rest -> f item : rest) [] items
