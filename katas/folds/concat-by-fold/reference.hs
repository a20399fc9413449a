module ConcatByFold where

{- HLINT ignore concatByFold "Use concat" -}

-- | All the items of all the lists, in order.
concatByFold :: [[a]] -> [a]
concatByFold = foldr (++) []
