module Initials where

import Data.Char (toUpper)

-- | The capital first letter of each word, each with a dot after it.
initials :: String -> String
initials name = ofWords (words name)

ofWords :: [String] -> String
ofWords [] = ""
ofWords (word : rest) = initial word ++ ofWords rest

initial :: String -> String
initial [] = ""
initial (letter : _) = [toUpper letter, '.']
