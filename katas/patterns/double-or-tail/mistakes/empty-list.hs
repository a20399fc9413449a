-- The empty list makes your function crash. It is a shape of its own: it has
-- neither an only item nor a first one to drop.

module DoubleOrTail where

doubleOrTail :: Num a => [a] -> [a]
doubleOrTail [x] = [2 * x]
doubleOrTail (_ : rest) = rest
