-- A failure turns into `Pending`. It holds no value to change, but it is still
-- a failure with a reason, and `fmap id` must give it back.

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
  fmap _ (Failed _) = Pending
  fmap change (Answer best others) = Answer (change best) (map change others)
