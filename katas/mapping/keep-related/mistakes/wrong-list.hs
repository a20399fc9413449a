-- Your result is drawn from the others. That list is only there to be searched:
-- what you keep should come from the items.

module KeepRelated where

keepRelated :: (a -> a -> Bool) -> [a] -> [a] -> [a]
keepRelated related items = filter (\other -> any (`related` other) items)
