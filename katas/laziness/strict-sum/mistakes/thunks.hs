-- The totals are right, but memory grows with the list. Either the additions
-- pile up undone until the very end, or something holds on to the whole list.
-- An accumulator alone is not enough: what makes Haskell work it out each time?
module StrictSum where

strictSum :: [Int] -> Int
strictSum = foldl (+) 0
