module RotateRight where

-- | Moves the last item, if there is one, to the front.
rotateRight :: [a] -> [a]
rotateRight xs = case reverse xs of
  [] -> []
  final : others -> final : reverse others
