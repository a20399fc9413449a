module ApplyInOrder where

-- | Passes a value through each function, from first to last.
applyInOrder :: [a -> a] -> a -> a
applyInOrder functions start = error "todo"
