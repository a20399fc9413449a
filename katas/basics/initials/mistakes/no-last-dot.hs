-- The last initial has no dot. A dot goes after every letter, and not only
-- between two of them.

module Initials where

import Data.Char (toUpper)

initials :: String -> String
initials name = ofWords (words name)

ofWords :: [String] -> String
ofWords [] = ""
ofWords [word] = take 1 (initial word)
ofWords (word : rest) = initial word ++ ofWords rest

initial :: String -> String
initial [] = ""
initial (letter : _) = [toUpper letter, '.']
