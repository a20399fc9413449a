-- This is right on finite lists, but keeps reading after the match. A left fold
-- must reach the end before it answers, and so must an || that asks about the
-- rest of the list first.
module ContainsLazily where

import Data.List (foldl')

containsLazily :: Eq a => a -> [a] -> Bool
containsLazily wanted = foldl' (\found item -> found || item == wanted) False
