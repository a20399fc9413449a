{-# LANGUAGE InstanceSigs #-}

module MaybeTransformer where

import Control.Monad (ap)

-- | An action of the monad m that may also fail.
newtype MaybeT m a = MaybeT {runMaybeT :: m (Maybe a)}

instance Monad m => Functor (MaybeT m) where
  fmap :: (a -> b) -> MaybeT m a -> MaybeT m b
  fmap change action = MaybeT (fmap change <$> runMaybeT action)

instance Monad m => Applicative (MaybeT m) where
  pure :: a -> MaybeT m a
  pure value = MaybeT (pure (Just value))

  (<*>) :: MaybeT m (a -> b) -> MaybeT m a -> MaybeT m b
  (<*>) = ap

instance Monad m => Monad (MaybeT m) where
  (>>=) :: MaybeT m a -> (a -> MaybeT m b) -> MaybeT m b
  action >>= step = MaybeT $ do
    outcome <- runMaybeT action
    case outcome of
      Nothing -> pure Nothing
      Just value -> runMaybeT (step value)

-- | Runs an inner action, and succeeds with its result.
liftInner :: Monad m => m a -> MaybeT m a
liftInner action = MaybeT (Just <$> action)

-- | Fails, with no effect.
giveUp :: Monad m => MaybeT m a
giveUp = MaybeT (pure Nothing)

-- | Runs the fallback only if the action fails.
orElse :: Monad m => MaybeT m a -> MaybeT m a -> MaybeT m a
orElse action fallback = MaybeT $ do
  outcome <- runMaybeT action
  case outcome of
    Nothing -> runMaybeT fallback
    Just _ -> pure outcome
