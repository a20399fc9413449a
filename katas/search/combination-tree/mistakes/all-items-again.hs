-- Every node offers all the items again. A choice narrows what can follow it,
-- to the items that come later in the list.

module CombinationTree where

data Tree a = Node a [Tree a]
  deriving (Eq, Show)

combinationTree :: Int -> [a] -> [Tree a]
combinationTree 0 _ = []
combinationTree depth items = [Node x (combinationTree (depth - 1) items) | x <- items]
