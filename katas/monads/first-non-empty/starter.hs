{-# LANGUAGE InstanceSigs #-}

module FirstNonEmpty where

-- | A list that gives way to another only when it is empty.
newtype Choice a = Choice {chosen :: [a]}

instance Semigroup (Choice a) where
  (<>) :: Choice a -> Choice a -> Choice a
  left <> right = error "todo"

instance Monoid (Choice a) where
  mempty :: Choice a
  mempty = error "todo"

-- | The first list that has an item, or an empty list.
firstNonEmpty :: [[a]] -> [a]
firstNonEmpty lists = error "todo"
