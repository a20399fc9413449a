{-# LANGUAGE InstanceSigs #-}

module ShowMoney where

-- | An amount in cents.
newtype Money = Money Int
  deriving (Eq)

instance Show Money where
  show :: Money -> String
  show money = error "todo"
