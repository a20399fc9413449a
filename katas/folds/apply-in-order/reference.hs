module ApplyInOrder where

import Data.List (foldl')

-- | Passes a value through each function, from first to last.
applyInOrder :: [a -> a] -> a -> a
applyInOrder functions start = foldl' (\value function -> function value) start functions
