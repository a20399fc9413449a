module SetMonad where

-- | The members, in ascending order and without repeats.
newtype SortedSet a = SortedSet {members :: [a]}

-- | The set whose only member is the value.
unit :: a -> SortedSet a
unit value = error "todo"

-- | The union of the sets that the step gives for the members.
bind :: Ord b => SortedSet a -> (a -> SortedSet b) -> SortedSet b
bind set step = error "todo"
