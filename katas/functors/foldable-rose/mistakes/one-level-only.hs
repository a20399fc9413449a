-- You visit the root and its children, but nothing below them. Each child is a
-- whole tree, and needs a fold of its own.

{-# LANGUAGE InstanceSigs #-}

module FoldableRose where

data Rose a = Rose a [Rose a]
  deriving (Eq, Show)

instance Foldable Rose where
  foldMap :: Monoid m => (a -> m) -> Rose a -> m
  foldMap measure (Rose value children) = measure value <> mconcat [measure child | Rose child _ <- children]
