module FewestStamps (fewestStamps) where

import Data.Maybe (catMaybes)

fewestStamps :: Int -> Maybe Int
fewestStamps amount = answers !! amount
  where
    answers = Just 0 : zipWith3 best (before 4) (before 7) (before 9)
    before stamp = replicate (stamp - 1) Nothing ++ answers
    best a b c = case catMaybes [a, b, c] of
      [] -> Nothing
      counts -> Just $! 1 + minimum counts
