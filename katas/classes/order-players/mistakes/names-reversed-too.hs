-- The scores are in the right order, but ties run from Z to A. You turned the
-- whole comparison round, and only the scores should be.

{-# LANGUAGE InstanceSigs #-}

module OrderPlayers where

data Player = Player {name :: String, score :: Int}
  deriving (Eq, Show)

instance Ord Player where
  compare :: Player -> Player -> Ordering
  compare left right = compare (score right) (score left) <> compare (name right) (name left)
