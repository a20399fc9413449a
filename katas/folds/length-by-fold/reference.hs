module LengthByFold where

import Data.List (foldl')

-- | How many items there are.
lengthByFold :: [a] -> Int
lengthByFold = foldl' (\count _ -> count + 1) 0
