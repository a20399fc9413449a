-- This keeps exactly the items that should go. The test is true of an item
-- that stays.
module FilterByFold where

filterByFold :: (a -> Bool) -> [a] -> [a]
filterByFold keep = foldr (\item rest -> if keep item then rest else item : rest) []
