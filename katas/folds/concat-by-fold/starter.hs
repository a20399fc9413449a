module ConcatByFold where

-- | All the items of all the lists, in order.
concatByFold :: [[a]] -> [a]
concatByFold lists = error "todo"
