-- Your result is in order, but a value that is reached from two members appears
-- twice. No single step repeats a value; their results can still overlap.

module SetMonad where

import Data.List (sort)

newtype SortedSet a = SortedSet {members :: [a]}

unit :: a -> SortedSet a
unit value = SortedSet [value]

bind :: Ord b => SortedSet a -> (a -> SortedSet b) -> SortedSet b
bind set step = SortedSet (sort reached)
  where
    reached = concatMap (members . step) (members set)
