module Tokens (Token (..), tokenize) where

import Text.Read (readMaybe)

data Token = Number Int | Plus | Minus | Times
  deriving (Eq, Show)

-- | The tokens of one line.
tokenize :: String -> Either String [Token]
tokenize line = error "todo"
