-- When both lists have items, you choose the right one. The right one is only a
-- fallback, for when the left has nothing to offer.

{-# LANGUAGE InstanceSigs #-}

module FirstNonEmpty where

newtype Choice a = Choice {chosen :: [a]}

instance Semigroup (Choice a) where
  (<>) :: Choice a -> Choice a -> Choice a
  left <> Choice [] = left
  _ <> right = right

instance Monoid (Choice a) where
  mempty :: Choice a
  mempty = Choice []

firstNonEmpty :: [[a]] -> [a]
firstNonEmpty = chosen . foldMap Choice
