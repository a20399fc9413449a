-- Your list turns the other way: its first item goes to the back. The item that
-- has to move is at the far end.

module RotateRight where

rotateRight :: [a] -> [a]
rotateRight [] = []
rotateRight (x : rest) = rest ++ [x]
