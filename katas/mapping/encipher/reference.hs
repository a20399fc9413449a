module Encipher where

import Data.Maybe (fromMaybe)

-- | The text with each character of the plain alphabet replaced by the one at
-- the same place in the cipher alphabet.
encipher :: String -> String -> String -> String
encipher plain cipher = map substitute
  where
    table = zip plain cipher
    substitute letter = fromMaybe letter (lookup letter table)
