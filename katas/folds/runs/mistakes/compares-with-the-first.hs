-- No run gets a third consecutive number, because each number is compared with
-- the first of its run, not with its neighbour. That is how groupBy works.
module Runs where

import Data.List (groupBy)

runs :: [Int] -> [[Int]]
runs = groupBy (\a b -> a + 1 == b)
