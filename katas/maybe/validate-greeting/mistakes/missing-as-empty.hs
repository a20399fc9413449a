-- A text that is no greeting gets "no name" from you, as if it held an empty
-- name. The optional step failed, and that failure needs a reason of its own.

module ValidateGreeting where

import Data.Char (isAsciiLower, isAsciiUpper)
import Data.List (stripPrefix)

nameIn :: String -> Maybe String
nameIn = stripPrefix "Hello, "

checkName :: String -> Either String String
checkName name
  | null name = Left "no name"
  | not (all isPlainLetter name) = Left "not a letter"
  | length name > 8 = Left "too long"
  | otherwise = Right name
  where
    isPlainLetter c = isAsciiLower c || isAsciiUpper c

validateGreeting :: String -> Either String String
validateGreeting text = do
  name <- maybe (Right "") Right (nameIn text)
  checkName name
