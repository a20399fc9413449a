{-# LANGUAGE InstanceSigs #-}

module FoldableRose where

-- | A value and its children.
data Rose a = Rose a [Rose a]
  deriving (Eq, Show)

instance Foldable Rose where
  foldMap :: Monoid m => (a -> m) -> Rose a -> m
  foldMap measure tree = error "todo"
