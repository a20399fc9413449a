module ExactlyOne where

import Data.List (foldl')

-- | Whether one flag, and no other, is true.
exactlyOne :: [Bool] -> Bool
exactlyOne flags = foldl' tally 0 flags == 1
  where
    tally :: Int -> Bool -> Int
    tally count True = count + 1
    tally count False = count
