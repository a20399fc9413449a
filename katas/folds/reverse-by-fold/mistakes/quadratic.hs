-- The order is right, but the long list takes too long. Look for a step that
-- walks through all the items so far, as adding at the back with ++ does.
module ReverseByFold where

reverseByFold :: [a] -> [a]
reverseByFold = foldr (\item rest -> rest ++ [item]) []
