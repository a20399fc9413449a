{-# LANGUAGE InstanceSigs #-}

module MaybeTransformer where

-- | An action of the monad m that may also fail.
newtype MaybeT m a = MaybeT {runMaybeT :: m (Maybe a)}

instance Monad m => Functor (MaybeT m) where
  fmap :: (a -> b) -> MaybeT m a -> MaybeT m b
  fmap change action = error "todo"

instance Monad m => Applicative (MaybeT m) where
  pure :: a -> MaybeT m a
  pure value = error "todo"

  (<*>) :: MaybeT m (a -> b) -> MaybeT m a -> MaybeT m b
  left <*> right = error "todo"

instance Monad m => Monad (MaybeT m) where
  (>>=) :: MaybeT m a -> (a -> MaybeT m b) -> MaybeT m b
  action >>= step = error "todo"

-- | Runs an inner action, and succeeds with its result.
liftInner :: Monad m => m a -> MaybeT m a
liftInner action = error "todo"

-- | Fails, with no effect.
giveUp :: Monad m => MaybeT m a
giveUp = error "todo"

-- | Runs the fallback only if the action fails.
orElse :: Monad m => MaybeT m a -> MaybeT m a -> MaybeT m a
orElse action fallback = error "todo"
