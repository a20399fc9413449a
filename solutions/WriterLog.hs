{-# LANGUAGE InstanceSigs #-}

module WriterLog where

-- | A value, and the notes that were made on the way to it, oldest first.
data Logged a = Logged a [String]

instance Functor Logged where
  fmap :: (a -> b) -> Logged a -> Logged b
  fmap f (Logged value notes) = Logged (f value) notes

instance Applicative Logged where
  pure :: a -> Logged a
  pure value = Logged value mempty

  (<*>) :: Logged (a -> b) -> Logged a -> Logged b
  Logged f earlier <*> Logged value later = Logged (f value) (earlier <> later)

instance Monad Logged where
  (>>=) :: Logged a -> (a -> Logged b) -> Logged b
  Logged value notes >>= step = Logged () notes *> step value

-- | A log of one message.
note :: String -> Logged ()
note = Logged () . pure
