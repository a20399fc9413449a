module StrictSum where

import Data.List (foldl')

{- HLINT ignore strictSum "Use sum" -}

-- | The total of the numbers, in constant memory.
strictSum :: [Int] -> Int
strictSum = foldl' (+) 0
