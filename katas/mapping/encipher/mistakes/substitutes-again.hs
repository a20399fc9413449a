-- A character that was already replaced gets replaced again by a later letter
-- of the alphabet. Decide about each character of the original text just once.

module Encipher where

encipher :: String -> String -> String -> String
encipher plain cipher text = foldl replace text (zip plain cipher)
  where
    replace current (from, to) = [if letter == from then to else letter | letter <- current]
