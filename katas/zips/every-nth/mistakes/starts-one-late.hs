-- Your steps are the right size, but you begin one item too late. How many
-- items come before the nth?

module EveryNth where

everyNth :: Int -> [a] -> [a]
everyNth n items = [item | (place, item) <- zip [0 ..] (drop n items), place `mod` n == 0]
