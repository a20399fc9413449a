module AllRed where

data Colour = Red | Green | Blue
  deriving (Eq, Show)

-- | Whether every cell of every row is red.
allRed :: [[Colour]] -> Bool
allRed = all (all (== Red))
