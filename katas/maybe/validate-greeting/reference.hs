module ValidateGreeting where

import Data.Char (isAsciiLower, isAsciiUpper)
import Data.List (stripPrefix)

-- | What follows "Hello, ", if the text starts with that.
nameIn :: String -> Maybe String
nameIn = stripPrefix "Hello, "

-- | The name itself, or the first thing that is wrong with it.
checkName :: String -> Either String String
checkName name
  | null name = Left "no name"
  | not (all isPlainLetter name) = Left "not a letter"
  | length name > 8 = Left "too long"
  | otherwise = Right name
  where
    isPlainLetter c = isAsciiLower c || isAsciiUpper c

-- | The checked name in a greeting, or the first thing that is wrong.
validateGreeting :: String -> Either String String
validateGreeting text = do
  name <- maybe (Left "not a greeting") Right (nameIn text)
  checkName name
