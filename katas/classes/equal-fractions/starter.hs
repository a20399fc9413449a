{-# LANGUAGE InstanceSigs #-}

module EqualFractions where

-- | A numerator and a denominator.
data Fraction = Fraction Int Int
  deriving (Show)

instance Eq Fraction where
  (==) :: Fraction -> Fraction -> Bool
  left == right = error "todo"
