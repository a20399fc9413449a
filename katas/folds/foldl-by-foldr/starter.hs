module FoldlByFoldr where

-- | Combines a starting value with each item, from first to last.
foldlByFoldr :: (b -> a -> b) -> b -> [a] -> b
foldlByFoldr step start items = error "todo"
