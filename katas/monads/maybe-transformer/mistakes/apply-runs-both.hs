-- Your <*> runs its right side even after its left side has failed. The result
-- is right, but the log shows work that should never have started.

{-# LANGUAGE InstanceSigs #-}

module MaybeTransformer where

import Control.Applicative (liftA2)

newtype MaybeT m a = MaybeT {runMaybeT :: m (Maybe a)}

instance Monad m => Functor (MaybeT m) where
  fmap :: (a -> b) -> MaybeT m a -> MaybeT m b
  fmap change action = MaybeT (fmap change <$> runMaybeT action)

instance Monad m => Applicative (MaybeT m) where
  pure :: a -> MaybeT m a
  pure value = MaybeT (pure (Just value))

  (<*>) :: MaybeT m (a -> b) -> MaybeT m a -> MaybeT m b
  left <*> right = MaybeT (liftA2 (<*>) (runMaybeT left) (runMaybeT right))

instance Monad m => Monad (MaybeT m) where
  (>>=) :: MaybeT m a -> (a -> MaybeT m b) -> MaybeT m b
  action >>= step = MaybeT $ do
    outcome <- runMaybeT action
    case outcome of
      Nothing -> pure Nothing
      Just value -> runMaybeT (step value)

liftInner :: Monad m => m a -> MaybeT m a
liftInner action = MaybeT (Just <$> action)

giveUp :: Monad m => MaybeT m a
giveUp = MaybeT (pure Nothing)

orElse :: Monad m => MaybeT m a -> MaybeT m a -> MaybeT m a
orElse action fallback = MaybeT $ do
  outcome <- runMaybeT action
  case outcome of
    Nothing -> runMaybeT fallback
    Just _ -> pure outcome
