-- Your local runs the reader in the original environment, so the change has no
-- effect. An environment is never altered in place: the change returns a new
-- one, and someone has to be given it.

{-# LANGUAGE InstanceSigs #-}

module Reader where

import Control.Monad (ap, liftM)

newtype Reader env a = Reader {runReader :: env -> a}

instance Functor (Reader env) where
  fmap :: (a -> b) -> Reader env a -> Reader env b
  fmap = liftM

instance Applicative (Reader env) where
  pure :: a -> Reader env a
  pure value = Reader (const value)

  (<*>) :: Reader env (a -> b) -> Reader env a -> Reader env b
  (<*>) = ap

instance Monad (Reader env) where
  (>>=) :: Reader env a -> (a -> Reader env b) -> Reader env b
  reader >>= step = Reader $ \env ->
    let next = step (runReader reader env)
     in runReader next env

ask :: Reader env env
ask = Reader id

local :: (env -> env) -> Reader env a -> Reader env a
local _ reader = reader
