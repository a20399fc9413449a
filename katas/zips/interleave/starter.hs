module Interleave where

-- | Items from the two lists in turn, then the rest of the longer one.
interleave :: [a] -> [a] -> [a]
interleave xs ys = error "todo"
