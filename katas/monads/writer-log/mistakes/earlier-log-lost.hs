-- Only the last step's notes survive. A step is given just the value and knows
-- nothing of the log so far, so bind has to carry that log forward.

{-# LANGUAGE InstanceSigs #-}

module WriterLog where

import Control.Monad (ap, liftM)

data Logged a = Logged a [String]

instance Functor Logged where
  fmap :: (a -> b) -> Logged a -> Logged b
  fmap = liftM

instance Applicative Logged where
  pure :: a -> Logged a
  pure value = Logged value []

  (<*>) :: Logged (a -> b) -> Logged a -> Logged b
  (<*>) = ap

instance Monad Logged where
  (>>=) :: Logged a -> (a -> Logged b) -> Logged b
  Logged value _ >>= step = step value

note :: String -> Logged ()
note message = Logged () [message]
