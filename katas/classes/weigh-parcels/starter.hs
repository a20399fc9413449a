{-# LANGUAGE InstanceSigs #-}

module WeighParcels where

class Weighed a where
  -- | The weight in grams.
  grams :: a -> Int

  -- | Whether it needs special handling.
  isBulky :: a -> Bool
  isBulky thing = error "todo"

-- | A letter of so many sheets.
newtype Letter = Letter Int

instance Weighed Letter where
  grams :: Letter -> Int
  grams letter = error "todo"

instance Weighed a => Weighed [a] where
  grams :: [a] -> Int
  grams things = error "todo"

-- | How many of the things are bulky.
countBulky :: Weighed a => [a] -> Int
countBulky things = error "todo"
