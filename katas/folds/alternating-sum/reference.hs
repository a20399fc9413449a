module AlternatingSum where

-- | The first number, minus the second, plus the third, and so on.
-- This works because a - (b - (c - d)) is a - b + c - d.
alternatingSum :: Num a => [a] -> a
alternatingSum = foldr (-) 0
