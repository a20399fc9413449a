module ToSeconds where

-- | The whole length of time, in seconds.
toSeconds :: Int -> Int -> Int -> Int
toSeconds hours minutes seconds = hours * 3600 + minutes * 60 + seconds
