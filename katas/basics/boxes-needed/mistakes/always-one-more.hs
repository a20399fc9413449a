-- You always add a box for the eggs that are left over. When the division comes
-- out even there are none, and that box stays empty.

module BoxesNeeded where

boxesNeeded :: Int -> Int -> Int
boxesNeeded eggs size = div eggs size + 1
