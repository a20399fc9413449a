-- Fractions such as 1/2 and 2/3 come out equal. Dividing whole numbers drops
-- the remainder, so both become 0.

{-# LANGUAGE InstanceSigs #-}

module EqualFractions where

data Fraction = Fraction Int Int
  deriving (Show)

instance Eq Fraction where
  (==) :: Fraction -> Fraction -> Bool
  Fraction a b == Fraction c d = div a b == div c d
