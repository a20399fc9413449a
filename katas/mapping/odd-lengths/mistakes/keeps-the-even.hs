-- You keep exactly the strings that should go. A filter's test says which items
-- stay, not which are thrown out.

module OddLengths where

oddLengths :: [String] -> [String]
oddLengths = filter (even . length)
