{-# LANGUAGE InstanceSigs #-}

module FunctorInstances where

data Tree a = Leaf | Node (Tree a) a (Tree a)
  deriving (Eq, Show)

-- | Nothing yet, a reason for failure, or an answer and other candidates.
data Reply e a = Pending | Failed e | Answer a [a]
  deriving (Eq, Show)

instance Functor Tree where
  fmap :: (a -> b) -> Tree a -> Tree b
  fmap change tree = error "todo"

instance Functor (Reply e) where
  fmap :: (a -> b) -> Reply e a -> Reply e b
  fmap change reply = error "todo"
