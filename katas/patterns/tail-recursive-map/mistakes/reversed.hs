-- The results come out backwards. Compare the end of the list that you take
-- each item from with the end of the accumulator that you put its result on.

module TailRecursiveMap where

tailRecursiveMap :: (a -> b) -> [a] -> [b]
tailRecursiveMap f = go []
  where
    go done [] = done
    go done (x : rest) = go (f x : done) rest
