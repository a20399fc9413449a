{-# LANGUAGE InstanceSigs #-}

module EqualFractions where

-- | A numerator and a denominator.
data Fraction = Fraction Int Int
  deriving (Show)

instance Eq Fraction where
  (==) :: Fraction -> Fraction -> Bool
  Fraction a b == Fraction c d = a * d == c * b
