module Encipher where

-- | The text with each character of the plain alphabet replaced by the one at
-- the same place in the cipher alphabet.
encipher :: String -> String -> String -> String
encipher plain cipher text = error "todo"
