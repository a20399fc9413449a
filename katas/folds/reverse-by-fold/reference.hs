module ReverseByFold where

import Data.List (foldl')

-- | The items from last to first, in linear time.
reverseByFold :: [a] -> [a]
reverseByFold = foldl' (flip (:)) []
