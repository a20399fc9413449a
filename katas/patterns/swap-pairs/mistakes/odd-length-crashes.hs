-- Lists of odd length make your function crash. Taking two items at a time can
-- leave one over, and that shape needs an answer too.

module SwapPairs where

swapPairs :: [a] -> [a]
swapPairs [] = []
swapPairs (a : b : rest) = b : a : swapPairs rest
