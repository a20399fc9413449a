-- The other candidates are gone. They have type `a` too, so each of them needs
-- the function.

{-# LANGUAGE InstanceSigs #-}

module FunctorInstances where

data Tree a = Leaf | Node (Tree a) a (Tree a)
  deriving (Eq, Show)

data Reply e a = Pending | Failed e | Answer a [a]
  deriving (Eq, Show)

instance Functor Tree where
  fmap :: (a -> b) -> Tree a -> Tree b
  fmap _ Leaf = Leaf
  fmap change (Node left value right) = Node (fmap change left) (change value) (fmap change right)

instance Functor (Reply e) where
  fmap :: (a -> b) -> Reply e a -> Reply e b
  fmap _ Pending = Pending
  fmap _ (Failed reason) = Failed reason
  fmap change (Answer best others) = Answer (change best) []
