module RotateRight where

-- | Moves the last item, if there is one, to the front.
rotateRight :: [a] -> [a]
rotateRight xs = error "todo"
