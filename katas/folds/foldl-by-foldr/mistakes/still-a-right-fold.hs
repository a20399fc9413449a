-- The types fit, but this is still a right fold: the last item meets the
-- starting value first. Swapping the step's arguments doesn't change that.
module FoldlByFoldr where

foldlByFoldr :: (b -> a -> b) -> b -> [a] -> b
foldlByFoldr step = foldr (flip step)
