module MiddleNumber where

-- | The number that is in the middle when the three are sorted.
middleNumber :: Int -> Int -> Int -> Int
middleNumber a b c = error "todo"
