-- This finds the greatest item, not the commonest. Lists and pairs compare by
-- what comes first in them, so make sure that it is the counts you compare.
module Mode where

mode :: Ord a => [a] -> Maybe a
mode [] = Nothing
mode sorted = Just (fst (maximum [(item, length (filter (== item) sorted)) | item <- sorted]))
