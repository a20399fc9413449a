-- You add 100 for each thing in a parcel. There is one box, however many things
-- are in it.

{-# LANGUAGE InstanceSigs #-}

module WeighParcels where

class Weighed a where
  grams :: a -> Int

  isBulky :: a -> Bool
  isBulky thing = grams thing > 500

newtype Letter = Letter Int

instance Weighed Letter where
  grams :: Letter -> Int
  grams (Letter sheets) = 10 + 5 * sheets

instance Weighed a => Weighed [a] where
  grams :: [a] -> Int
  grams things = sum [100 + grams thing | thing <- things]

countBulky :: Weighed a => [a] -> Int
countBulky = length . filter isBulky
