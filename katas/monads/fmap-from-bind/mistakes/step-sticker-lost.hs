-- Your bind keeps the first parcel's sticker but ignores the one on the parcel
-- that the step packs. Either of them can make the result fragile.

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
  parcel >>= step = next {fragile = fragile parcel}
    where
      next = step (contents parcel)

fmapFromBind :: Monad m => (a -> b) -> m a -> m b
fmapFromBind change boxed = boxed >>= pure . change
