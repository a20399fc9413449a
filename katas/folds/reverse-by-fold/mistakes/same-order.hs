-- The items come back in their original order. The item that is added last
-- ends up in front, so think about which item your fold should add last.
module ReverseByFold where

reverseByFold :: [a] -> [a]
reverseByFold = foldr (:) []
