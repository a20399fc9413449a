module Runs where

import Data.Function (on)
import Data.List (groupBy)

-- | Splits the numbers into the longest stretches that count up by one.
-- Within a run, a number less its position stays the same.
runs :: [Int] -> [[Int]]
runs = map (map snd) . groupBy ((==) `on` uncurry (-)) . zip [0 ..]
