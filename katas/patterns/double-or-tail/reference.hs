module DoubleOrTail where

-- | Doubles the only item of a list, or drops the first item of a longer one.
doubleOrTail :: Num a => [a] -> [a]
doubleOrTail [] = []
doubleOrTail [x] = [2 * x]
doubleOrTail (_ : rest) = rest
