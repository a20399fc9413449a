-- You count only the items that are present, so everything after a gap moves
-- up. A gap has a position too.

module PickOrMissing where

pickOrMissing :: a -> Int -> [Maybe a] -> a
pickOrMissing placeholder _ [] = placeholder
pickOrMissing placeholder n (Nothing : rest) = pickOrMissing placeholder n rest
pickOrMissing _ 0 (Just item : _) = item
pickOrMissing placeholder n (_ : rest) = pickOrMissing placeholder (n - 1) rest
