module EveryNth where

-- | The items at places n, 2n, 3n, ..., counting from 1. n is at least 1.
everyNth :: Int -> [a] -> [a]
everyNth n items = [item | (place, item) <- zip [1 ..] items, place `mod` n == 0]
