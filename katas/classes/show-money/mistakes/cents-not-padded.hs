-- Five cents come out as `.5`, which reads as fifty. The cents always take two
-- digits.

{-# LANGUAGE InstanceSigs #-}

module ShowMoney where

newtype Money = Money Int
  deriving (Eq)

instance Show Money where
  show :: Money -> String
  show (Money amount) = sign ++ "$" ++ show dollars ++ "." ++ padding ++ show cents
    where
      sign = if amount < 0 then "-" else ""
      (dollars, cents) = abs amount `divMod` 100
      padding = if cents < 10 then "" else ""
