module ShowMoney (Money (..)) where

import Text.Printf (printf)

newtype Money = Money Int

instance Show Money where
  show (Money cents)
    | cents < 0 = '-' : show (Money (negate cents))
    | otherwise = printf "$%d.%02d" (cents `div` 100) (cents `mod` 100)
