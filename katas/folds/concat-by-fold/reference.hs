module ConcatByFold where

{- HLINT ignore "Use concat" -}

-- | All the items of all the lists, in order.
concatByFold :: [[a]] -> [a]
concatByFold = foldr (++) []
