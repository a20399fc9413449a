-- Your steps are the right size, but you begin with the very first item, as if
-- places were counted from 0. The first item to keep is the nth.

module EveryNth where

everyNth :: Int -> [a] -> [a]
everyNth n items = [item | (place, item) <- zip [0 ..] items, place `mod` n == 0]
