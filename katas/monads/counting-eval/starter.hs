{-# LANGUAGE InstanceSigs #-}

module CountingEval where

import Control.Monad (ap, liftM)

-- | A number, or one expression divided by another.
data Expr = Number Int | Divide Expr Expr

-- | Work that takes the count so far, and gives a result and the new count.
newtype Counter a = Counter {runCounter :: Int -> (a, Int)}

instance Functor Counter where
  fmap :: (a -> b) -> Counter a -> Counter b
  fmap = liftM

instance Applicative Counter where
  pure :: a -> Counter a
  pure value = error "todo"

  (<*>) :: Counter (a -> b) -> Counter a -> Counter b
  (<*>) = ap

instance Monad Counter where
  (>>=) :: Counter a -> (a -> Counter b) -> Counter b
  counter >>= step = error "todo"

-- | Adds one to the count.
tick :: Counter ()
tick = error "todo"

-- | The expression's value, with one tick for each division.
eval :: Expr -> Counter Int
eval expr = error "todo"
