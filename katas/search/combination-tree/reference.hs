module CombinationTree where

-- | One choice, and the choices that can follow it.
data Tree a = Node a [Tree a]
  deriving (Eq, Show)

-- | One tree for each item, with the later items below it, at most @depth@ levels deep.
combinationTree :: Int -> [a] -> [Tree a]
combinationTree depth (x : later)
  | depth > 0 = Node x (combinationTree (depth - 1) later) : combinationTree depth later
combinationTree _ _ = []
