module OddLengths where

-- | The strings that have an odd number of characters, in order.
oddLengths :: [String] -> [String]
oddLengths = filter (odd . length)
