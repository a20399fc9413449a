-- The results of later items come before those of earlier ones. That breaks
-- right identity: binding with unit should give back the same list, and yours
-- comes back reversed.

module ListBind where

unit :: a -> [a]
unit value = [value]

bind :: [a] -> (a -> [b]) -> [b]
bind [] _ = []
bind (item : rest) step = bind rest step ++ step item
