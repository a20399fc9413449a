module SwapPairs where

-- | Swaps each two items. A last item with no partner stays in place.
swapPairs :: [a] -> [a]
swapPairs xs = error "todo"
