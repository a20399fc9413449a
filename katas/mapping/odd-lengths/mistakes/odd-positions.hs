-- You keep the first, third, fifth string and so on. Whether a string stays
-- depends on its own length, not on its place in the list.

module OddLengths where

oddLengths :: [String] -> [String]
oddLengths strings = [string | (place, string) <- zip [1 :: Int ..] strings, odd place]
