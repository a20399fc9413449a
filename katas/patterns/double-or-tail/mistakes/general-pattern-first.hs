-- A list of one item loses that item. "A first item and the rest" fits such a
-- list too, with an empty rest, and the first pattern that fits is the one that
-- is used.

module DoubleOrTail where

doubleOrTail :: Num a => [a] -> [a]
doubleOrTail [] = []
doubleOrTail (_ : rest) = rest
doubleOrTail [x] = [2 * x]
