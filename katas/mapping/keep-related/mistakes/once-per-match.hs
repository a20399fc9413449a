-- An item comes back once for each of the others that it is related to. Make
-- one decision about each item: is there a match, or is there none?

module KeepRelated where

keepRelated :: (a -> a -> Bool) -> [a] -> [a] -> [a]
keepRelated related items others = [item | item <- items, other <- others, related item other]
