-- The last item of a list of odd length goes missing. When no two items are
-- left, that does not yet mean that none is.

module SwapPairs where

swapPairs :: [a] -> [a]
swapPairs (a : b : rest) = b : a : swapPairs rest
swapPairs _ = []
