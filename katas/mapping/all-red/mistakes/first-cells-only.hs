-- Only the first cell of each row affects your answer. A row that starts with
-- red can still hold another colour further along.

module AllRed where

data Colour = Red | Green | Blue
  deriving (Eq, Show)

allRed :: [[Colour]] -> Bool
allRed board = and [cell == Red | cell : _ <- board]
