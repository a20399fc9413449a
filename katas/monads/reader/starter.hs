{-# LANGUAGE InstanceSigs #-}

module Reader where

import Control.Monad (ap, liftM)

-- | A result that depends on an environment.
newtype Reader env a = Reader {runReader :: env -> a}

instance Functor (Reader env) where
  fmap :: (a -> b) -> Reader env a -> Reader env b
  fmap = liftM

instance Applicative (Reader env) where
  pure :: a -> Reader env a
  pure value = error "todo"

  (<*>) :: Reader env (a -> b) -> Reader env a -> Reader env b
  (<*>) = ap

instance Monad (Reader env) where
  (>>=) :: Reader env a -> (a -> Reader env b) -> Reader env b
  reader >>= step = error "todo"

-- | The reader that returns the environment.
ask :: Reader env env
ask = error "todo"

-- | Runs a reader in a changed environment.
local :: (env -> env) -> Reader env a -> Reader env a
local change reader = error "todo"
