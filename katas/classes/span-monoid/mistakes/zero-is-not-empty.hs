-- Your `mempty` pulls a span out to 0. `Span 0 0` covers a number, and `mempty`
-- has to cover none.

{-# LANGUAGE InstanceSigs #-}

module SpanMonoid where

data Span = NoSpan | Span Int Int
  deriving (Eq, Show)

instance Semigroup Span where
  (<>) :: Span -> Span -> Span
  NoSpan <> right = right
  left <> NoSpan = left
  Span low high <> Span low' high' = Span (min low low') (max high high')

instance Monoid Span where
  mempty :: Span
  mempty = Span 0 0

spanOf :: [Int] -> Span
spanOf = foldMap (\n -> Span n n)
