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

-- | Adds one to the count.
tick :: Counter ()
tick = Counter $ \count -> ((), count + 1)

-- | The expression's value, with one tick for each division.
eval :: Expr -> Counter Int
eval (Number n) = pure n
eval (Divide top bottom) = do
  x <- eval top
  y <- eval bottom
  tick
  pure (x `div` y)
