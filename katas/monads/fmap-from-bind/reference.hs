{-# LANGUAGE InstanceSigs #-}

module FmapFromBind where

{- HLINT ignore fmapFromBind "Use <&>" -}

-- | A value in a box that may be marked as fragile.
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
  parcel >>= step = next {fragile = fragile parcel || fragile next}
    where
      next = step (contents parcel)

-- | Applies a function inside any monad.
fmapFromBind :: Monad m => (a -> b) -> m a -> m b
fmapFromBind change boxed = boxed >>= pure . change
