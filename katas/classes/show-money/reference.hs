{-# LANGUAGE InstanceSigs #-}

module ShowMoney where

-- | An amount in cents.
newtype Money = Money Int
  deriving (Eq)

instance Show Money where
  show :: Money -> String
  show (Money amount) = sign ++ "$" ++ show dollars ++ "." ++ padding ++ show cents
    where
      sign = if amount < 0 then "-" else ""
      (dollars, cents) = abs amount `divMod` 100
      padding = if cents < 10 then "0" else ""
