{-# LANGUAGE InstanceSigs #-}

module FirstNonEmpty where

-- | A list that gives way to another only when it is empty.
newtype Choice a = Choice {chosen :: [a]}

instance Semigroup (Choice a) where
  (<>) :: Choice a -> Choice a -> Choice a
  Choice [] <> right = right
  left <> _ = left

instance Monoid (Choice a) where
  mempty :: Choice a
  mempty = Choice []

-- | The first list that has an item, or an empty list.
firstNonEmpty :: [[a]] -> [a]
firstNonEmpty = chosen . foldMap Choice
