module FoldlByFoldr where

-- | Combines a starting value with each item, from first to last.
foldlByFoldr :: (b -> a -> b) -> b -> [a] -> b
foldlByFoldr step start items = foldr before id items start
  where
    -- rest takes the total so far and folds the remaining items into it.
    before item rest total = rest (step total item)
