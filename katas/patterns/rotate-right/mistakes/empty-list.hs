-- The empty list makes your function crash. It has no last item to move, so it
-- needs an answer before you go looking for one.

module RotateRight where

-- | Moves the last item, if there is one, to the front.
rotateRight :: [a] -> [a]
rotateRight xs = last xs : init xs
