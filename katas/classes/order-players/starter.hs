{-# LANGUAGE InstanceSigs #-}

module OrderPlayers where

data Player = Player {name :: String, score :: Int}
  deriving (Eq, Show)

instance Ord Player where
  compare :: Player -> Player -> Ordering
  compare left right = error "todo"
