-- An hour counts as only 60 seconds here. Multiplying hours by 60 gives
-- minutes, and those must be multiplied by 60 again.

module ToSeconds where

toSeconds :: Int -> Int -> Int -> Int
toSeconds hours minutes seconds = hours * 60 + minutes * 60 + seconds
