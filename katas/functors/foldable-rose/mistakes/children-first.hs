-- Each node comes after its children. `<>` keeps the order of its two sides, so
-- the node's own value belongs on the left.

{-# LANGUAGE InstanceSigs #-}

module FoldableRose where

data Rose a = Rose a [Rose a]
  deriving (Eq, Show)

instance Foldable Rose where
  foldMap :: Monoid m => (a -> m) -> Rose a -> m
  foldMap measure (Rose value children) = foldMap (foldMap measure) children <> measure value
