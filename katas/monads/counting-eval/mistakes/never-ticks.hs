-- Your values are right, but evaluating leaves the count where it started. Bind
-- only passes the count along. For it to grow, a tick has to be part of the
-- chain that eval returns.

{-# LANGUAGE InstanceSigs #-}

module CountingEval where

import Control.Monad (ap, liftM)

data Expr = Number Int | Divide Expr Expr

newtype Counter a = Counter {runCounter :: Int -> (a, Int)}

instance Functor Counter where
  fmap :: (a -> b) -> Counter a -> Counter b
  fmap = liftM

instance Applicative Counter where
  pure :: a -> Counter a
  pure value = Counter withCount
    where
      withCount count = (value, count)

  (<*>) :: Counter (a -> b) -> Counter a -> Counter b
  (<*>) = ap

instance Monad Counter where
  (>>=) :: Counter a -> (a -> Counter b) -> Counter b
  counter >>= step = Counter $ \before ->
    let (value, between) = runCounter counter before
     in runCounter (step value) between

tick :: Counter ()
tick = Counter $ \count -> ((), count + 1)

eval :: Expr -> Counter Int
eval (Number n) = pure n
eval (Divide top bottom) = do
  x <- eval top
  y <- eval bottom
  pure (x `div` y)
