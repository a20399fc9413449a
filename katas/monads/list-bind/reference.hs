module ListBind where

-- | The list whose only result is the value.
unit :: a -> [a]
unit value = [value]

-- | All that the step gives for each item, in order.
bind :: [a] -> (a -> [b]) -> [b]
bind [] _ = []
bind (item : rest) step = step item ++ bind rest step
