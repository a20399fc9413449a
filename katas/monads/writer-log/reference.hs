{-# LANGUAGE InstanceSigs #-}

module WriterLog where

import Control.Monad (ap, liftM)

-- | A value, and the notes that were made on the way to it, oldest first.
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
  Logged value earlier >>= step = Logged result (earlier ++ later)
    where
      Logged result later = step value

-- | A log of one message.
note :: String -> Logged ()
note message = Logged () [message]
