-- You pick the right letters, but leave them as they came. Turn each into a
-- capital.

module Initials where

import Data.Char (toUpper)

initials :: String -> String
initials name = ofWords (words name)

ofWords :: [String] -> String
ofWords [] = ""
ofWords (word : rest) = initial word ++ ofWords rest

initial :: String -> String
initial [] = ""
initial (letter : _) = [letter, '.']
