-- Two fractions that are very close come out equal. A float keeps only about 16
-- digits. Stay with whole numbers, and multiply where you would divide.

{-# LANGUAGE InstanceSigs #-}

module EqualFractions where

data Fraction = Fraction Int Int
  deriving (Show)

instance Eq Fraction where
  (==) :: Fraction -> Fraction -> Bool
  Fraction a b == Fraction c d = fromIntegral a / fromIntegral b == (fromIntegral c / fromIntegral d :: Double)
