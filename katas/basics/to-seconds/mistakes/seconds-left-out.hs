-- The hours and minutes are right, but the seconds that you were given are
-- missing from the total.

module ToSeconds where

toSeconds :: Int -> Int -> Int -> Int
toSeconds hours minutes seconds = hours * 3600 + minutes * 60
