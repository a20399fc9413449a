module FewestLinks where

import qualified Data.Set as Set

-- | How many links the shortest way has, if there is a way.
fewestLinks :: [(Int, Int)] -> Int -> Int -> Maybe Int
fewestLinks links from to = error "todo"
