-- You compare numerator with numerator and denominator with denominator. One
-- number has many spellings: 1/2 and 2/4 differ in both fields.

{-# LANGUAGE InstanceSigs #-}

module EqualFractions where

data Fraction = Fraction Int Int
  deriving (Show)

instance Eq Fraction where
  (==) :: Fraction -> Fraction -> Bool
  Fraction a b == Fraction c d = a == c && b == d
