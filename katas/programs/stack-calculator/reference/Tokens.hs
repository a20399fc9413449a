module Tokens (Token (..), tokenize) where

import Text.Read (readMaybe)

data Token = Number Int | Plus | Minus | Times
  deriving (Eq, Show)

-- | The tokens of one line.
tokenize :: String -> Either String [Token]
tokenize = mapM token . words

token :: String -> Either String Token
token "+" = Right Plus
token "-" = Right Minus
token "*" = Right Times
token word = maybe (Left ("unknown word: " ++ word)) (Right . Number) (readMaybe word)
