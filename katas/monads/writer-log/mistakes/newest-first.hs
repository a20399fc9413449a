-- All the notes are there, but each step's notes come before the earlier ones.
-- That obeys the laws, yet the log should read in the order that things
-- happened.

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
  Logged value earlier >>= step = Logged result (later ++ earlier)
    where
      Logged result later = step value

note :: String -> Logged ()
note message = Logged () [message]
