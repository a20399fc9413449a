module ExactlyOne where

-- | Whether one flag, and no other, is true.
exactlyOne :: [Bool] -> Bool
exactlyOne flags = error "todo"
