-- You keep only the first result that the step gives for each item. A step may
-- give any number of results, and all of them belong in the answer.

module ListBind where

unit :: a -> [a]
unit value = [value]

bind :: [a] -> (a -> [b]) -> [b]
bind [] _ = []
bind (item : rest) step = take 1 (step item) ++ bind rest step
