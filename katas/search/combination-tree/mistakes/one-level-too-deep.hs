-- Your trees go one level too deep. The roots are a level already, so at depth
-- 0 not even they exist.

module CombinationTree where

data Tree a = Node a [Tree a]
  deriving (Eq, Show)

combinationTree :: Int -> [a] -> [Tree a]
combinationTree _ [] = []
combinationTree 0 items = [Node x [] | x <- items]
combinationTree depth (x : later) = Node x (combinationTree (depth - 1) later) : combinationTree depth later
