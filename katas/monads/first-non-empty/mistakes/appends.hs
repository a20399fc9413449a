-- You join the two lists. That is a lawful monoid, but not this one: a choice
-- keeps one list whole and drops the other.

{-# LANGUAGE InstanceSigs #-}

module FirstNonEmpty where

newtype Choice a = Choice {chosen :: [a]}

instance Semigroup (Choice a) where
  (<>) :: Choice a -> Choice a -> Choice a
  Choice left <> Choice right = Choice (left ++ right)

instance Monoid (Choice a) where
  mempty :: Choice a
  mempty = Choice []

firstNonEmpty :: [[a]] -> [a]
firstNonEmpty = chosen . foldMap Choice
