module Initials where

import Data.Char (toUpper)

-- | The capital first letter of each word, each with a dot after it.
initials :: String -> String
initials name = concatMap initial (words name)

initial :: String -> String
initial [] = ""
initial (letter : _) = [toUpper letter, '.']
