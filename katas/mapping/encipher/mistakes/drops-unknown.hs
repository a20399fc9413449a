-- Characters that are not in the plain alphabet vanish from your result. A
-- search that finds nothing still has to yield a character.

module Encipher where

encipher :: String -> String -> String -> String
encipher plain cipher text = [to | letter <- text, (from, to) <- zip plain cipher, from == letter]
