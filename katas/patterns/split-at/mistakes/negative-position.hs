-- A negative position puts every item into the first part. A count that starts
-- below 0 and goes down never meets 0.

module SplitAt where

import Prelude hiding (splitAt)

splitAt :: Int -> [a] -> ([a], [a])
splitAt _ [] = ([], [])
splitAt 0 xs = ([], xs)
splitAt n (x : rest) = (x : front, back)
  where
    (front, back) = splitAt (n - 1) rest
