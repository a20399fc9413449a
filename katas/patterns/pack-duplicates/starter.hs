module PackDuplicates where

-- | Puts each stretch of equal neighbours into a group of its own.
packDuplicates :: Eq a => [a] -> [[a]]
packDuplicates xs = error "todo"
