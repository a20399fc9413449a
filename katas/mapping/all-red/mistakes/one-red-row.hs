-- You answer true exactly when some row is all red. One red row says nothing
-- about the others, and a board with no rows has no wrong cell.

module AllRed where

data Colour = Red | Green | Blue
  deriving (Eq, Show)

allRed :: [[Colour]] -> Bool
allRed = any (all (== Red))
