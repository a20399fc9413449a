module Powerset where

import Control.Monad (filterM)

-- | All sublists, in any order. Each keeps its items in their original order.
powerset :: [a] -> [[a]]
powerset = filterM (const [False, True])
