module ContainsLazily where

-- | Whether a value is among the items, which may be endless.
containsLazily :: Eq a => a -> [a] -> Bool
containsLazily wanted = foldr (\item inRest -> item == wanted || inRest) False
