module MapByFold where

{- HLINT ignore mapByFold "Use map" -}

-- | The result of the function for each item, in order.
mapByFold :: (a -> b) -> [a] -> [b]
mapByFold f = foldr (\item rest -> f item : rest) []
