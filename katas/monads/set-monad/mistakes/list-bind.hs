-- This is bind for lists: the steps' results are simply laid end to end.
-- Joining two sets that way can leave members out of order, or there twice.

module SetMonad where

newtype SortedSet a = SortedSet {members :: [a]}

unit :: a -> SortedSet a
unit value = SortedSet [value]

bind :: Ord b => SortedSet a -> (a -> SortedSet b) -> SortedSet b
bind set step = SortedSet reached
  where
    reached = concatMap (members . step) (members set)
