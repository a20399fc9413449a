-- Your bind starts the second counter from the same count as the first, so
-- whatever the first one counted is forgotten. Running a counter gives you a
-- new count as well as a result.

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
    let (value, _) = runCounter counter before
     in runCounter (step value) before

tick :: Counter ()
tick = Counter $ \count -> ((), count + 1)

eval :: Expr -> Counter Int
eval (Number n) = pure n
eval (Divide top bottom) = do
  x <- eval top
  y <- eval bottom
  tick
  pure (x `div` y)
