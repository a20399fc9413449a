-- Your function stops at the position only when exactly one item is left there.
-- The pattern `[xs]` fits only a list of one item; a pattern for any list has
-- no brackets.

module SplitAt where

import Prelude hiding (splitAt)

splitAt :: Int -> [a] -> ([a], [a])
splitAt _ [] = ([], [])
splitAt 0 [xs] = ([], [xs])
splitAt n (x : rest) = (x : front, back)
  where
    (front, back) = splitAt (n - 1) rest
