module ListBind where

-- | The list whose only result is the value.
unit :: a -> [a]
unit value = error "todo"

-- | All that the step gives for each item, in order.
bind :: [a] -> (a -> [b]) -> [b]
bind items step = error "todo"
