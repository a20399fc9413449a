{-# LANGUAGE InstanceSigs #-}

module SpanMonoid where

-- | No numbers, or the lowest and the highest.
data Span = NoSpan | Span Int Int
  deriving (Eq, Show)

instance Semigroup Span where
  (<>) :: Span -> Span -> Span
  NoSpan <> right = right
  left <> NoSpan = left
  Span low high <> Span low' high' = Span (min low low') (max high high')

instance Monoid Span where
  mempty :: Span
  mempty = NoSpan

-- | The smallest span that covers all the numbers.
spanOf :: [Int] -> Span
spanOf = foldMap (\n -> Span n n)
