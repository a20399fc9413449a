-- The rest of the first list survives, but the rest of the second does not.
-- Either list can be the one that runs out.

module Interleave where

interleave :: [a] -> [a] -> [a]
interleave (x : xs) (y : ys) = x : y : interleave xs ys
interleave xs _ = xs
