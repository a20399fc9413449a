-- You count only the boxes that are full. Division drops the remainder, but the
-- eggs that are left over need a box too.

module BoxesNeeded where

boxesNeeded :: Int -> Int -> Int
boxesNeeded eggs size = div eggs size
