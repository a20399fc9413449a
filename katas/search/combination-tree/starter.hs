module CombinationTree where

-- | One choice, and the choices that can follow it.
data Tree a = Node a [Tree a]
  deriving (Eq, Show)

-- | One tree for each item, with the later items below it, at most @depth@ levels deep.
combinationTree :: Int -> [a] -> [Tree a]
combinationTree depth items = error "todo"
