module Initials where

import Data.Char (toUpper)

-- | The capital first letter of each word, each with a dot after it.
initials :: String -> String
initials name = ofWords (words name)

ofWords :: [String] -> String
ofWords [] = ""
ofWords (word : rest) = toUpper (head word) : '.' : ofWords rest
