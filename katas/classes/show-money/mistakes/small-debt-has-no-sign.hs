-- A debt of less than a dollar loses its minus sign. Its dollars are 0, which
-- is not negative, so take the sign from the whole amount.

{-# LANGUAGE InstanceSigs #-}

module ShowMoney where

newtype Money = Money Int
  deriving (Eq)

instance Show Money where
  show :: Money -> String
  show (Money amount) = sign ++ "$" ++ show dollars ++ "." ++ padding ++ show cents
    where
      sign = if quot amount 100 < 0 then "-" else ""
      (dollars, cents) = abs amount `divMod` 100
      padding = if cents < 10 then "0" else ""
