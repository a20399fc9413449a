-- Each value's effect happens twice. An effect runs every time that it is
-- combined, so visit each value in one place only.

{-# LANGUAGE InstanceSigs #-}

module TraverseTree where

import Data.Traversable (fmapDefault, foldMapDefault)

data Tree a = Leaf | Node (Tree a) a (Tree a)
  deriving (Eq, Show)

instance Functor Tree where
  fmap :: (a -> b) -> Tree a -> Tree b
  fmap = fmapDefault

instance Foldable Tree where
  foldMap :: Monoid m => (a -> m) -> Tree a -> m
  foldMap = foldMapDefault

instance Traversable Tree where
  traverse :: Applicative f => (a -> f b) -> Tree a -> f (Tree b)
  traverse _ Leaf = pure Leaf
  traverse visit (Node left value right) = Node <$> traverse visit left <*> (visit value *> visit value) <*> traverse visit right
