-- The whole list comes out reversed. Only the last item moves to the front; the
-- others must not be rotated again or left backwards.

module RotateRight where

rotateRight :: [a] -> [a]
rotateRight [] = []
rotateRight xs = last xs : rotateRight (init xs)
