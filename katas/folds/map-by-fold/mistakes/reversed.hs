-- The results are right, but backwards. In a right fold, the accumulator holds
-- the results for the items that come after the current one.
module MapByFold where

mapByFold :: (a -> b) -> [a] -> [b]
mapByFold f = foldr (\item rest -> rest ++ [f item]) []
