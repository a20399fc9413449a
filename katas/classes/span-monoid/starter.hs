{-# LANGUAGE InstanceSigs #-}

module SpanMonoid where

-- | No numbers, or the lowest and the highest.
data Span = NoSpan | Span Int Int
  deriving (Eq, Show)

instance Semigroup Span where
  (<>) :: Span -> Span -> Span
  left <> right = error "todo"

instance Monoid Span where
  mempty :: Span
  mempty = error "todo"

-- | The smallest span that covers all the numbers.
spanOf :: [Int] -> Span
spanOf numbers = error "todo"
