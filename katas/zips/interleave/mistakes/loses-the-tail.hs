-- Your result ends with the last full pair, and the rest of the longer list is
-- lost. Items that have no partner still belong in the result.

module Interleave where

interleave :: [a] -> [a] -> [a]
interleave xs ys = concat [[x, y] | (x, y) <- zip xs ys]
