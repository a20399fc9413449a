-- A long name with a bad character in it gets "too long" from you. When several
-- things are wrong, only the first failure is reported, so the order of your
-- checks is part of the answer.

module ValidateGreeting where

import Data.Char (isAsciiLower, isAsciiUpper)
import Data.List (stripPrefix)

nameIn :: String -> Maybe String
nameIn = stripPrefix "Hello, "

checkName :: String -> Either String String
checkName name
  | null name = Left "no name"
  | length name > 8 = Left "too long"
  | not (all isPlainLetter name) = Left "not a letter"
  | otherwise = Right name
  where
    isPlainLetter c = isAsciiLower c || isAsciiUpper c

validateGreeting :: String -> Either String String
validateGreeting text = do
  name <- maybe (Left "not a greeting") Right (nameIn text)
  checkName name
