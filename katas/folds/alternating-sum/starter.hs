module AlternatingSum where

-- | The first number, minus the second, plus the third, and so on.
alternatingSum :: Num a => [a] -> a
alternatingSum numbers = error "todo"
