-- You take the low end from the left span and the high end from the right one.
-- The spans may come in any order, or one may lie inside the other.

{-# LANGUAGE InstanceSigs #-}

module SpanMonoid where

data Span = NoSpan | Span Int Int
  deriving (Eq, Show)

instance Semigroup Span where
  (<>) :: Span -> Span -> Span
  NoSpan <> right = right
  left <> NoSpan = left
  Span low high <> Span low' high' = Span low high'

instance Monoid Span where
  mempty :: Span
  mempty = NoSpan

spanOf :: [Int] -> Span
spanOf = foldMap (\n -> Span n n)
