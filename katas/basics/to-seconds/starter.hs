module ToSeconds where

-- | The whole length of time, in seconds.
toSeconds :: Int -> Int -> Int -> Int
toSeconds hours minutes seconds = error "todo"
