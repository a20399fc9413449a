-- The result ends at the first item that fails. What the step returns stands
-- for the whole list from that item on, so [] there drops the later items too.
module FilterByFold where

filterByFold :: (a -> Bool) -> [a] -> [a]
filterByFold keep = foldr (\item rest -> if keep item then item : rest else []) []
