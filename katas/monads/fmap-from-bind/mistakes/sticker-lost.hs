-- Your bind returns the step's parcel as it is, so the first parcel's sticker
-- is lost. Map inherits the fault: even mapping a function that does nothing
-- peels the sticker off.

{-# LANGUAGE InstanceSigs #-}

module FmapFromBind where


data Parcel a = Parcel {contents :: a, fragile :: Bool}

instance Functor Parcel where
  fmap :: (a -> b) -> Parcel a -> Parcel b
  fmap = fmapFromBind

instance Applicative Parcel where
  pure :: a -> Parcel a
  pure value = Parcel value False

  (<*>) :: Parcel (a -> b) -> Parcel a -> Parcel b
  changes <*> parcel = changes >>= (`fmapFromBind` parcel)

instance Monad Parcel where
  (>>=) :: Parcel a -> (a -> Parcel b) -> Parcel b
  parcel >>= step = step (contents parcel)

fmapFromBind :: Monad m => (a -> b) -> m a -> m b
fmapFromBind change boxed = boxed >>= pure . change
