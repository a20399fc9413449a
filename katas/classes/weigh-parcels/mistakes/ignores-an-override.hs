-- Your count goes by weight, so it misses the balloons. A type may replace the
-- default, so ask each thing whether it is bulky.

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
  grams things = 100 + sum (map grams things)

countBulky :: Weighed a => [a] -> Int
countBulky = length . filter ((> 500) . grams)
