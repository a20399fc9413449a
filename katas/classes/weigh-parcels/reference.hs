{-# LANGUAGE InstanceSigs #-}

module WeighParcels where

class Weighed a where
  -- | The weight in grams.
  grams :: a -> Int

  -- | Whether it needs special handling.
  isBulky :: a -> Bool
  isBulky thing = grams thing > 500

-- | A letter of so many sheets.
newtype Letter = Letter Int

instance Weighed Letter where
  grams :: Letter -> Int
  grams (Letter sheets) = 10 + 5 * sheets

instance Weighed a => Weighed [a] where
  grams :: [a] -> Int
  grams things = 100 + sum (map grams things)

-- | How many of the things are bulky.
countBulky :: Weighed a => [a] -> Int
countBulky = length . filter isBulky
