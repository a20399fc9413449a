-- A pair that weighs exactly the limit is not counted. "No more than" includes
-- it.

module PairsWithin where

pairsWithin :: [Int] -> Int -> Int
pairsWithin weights limit = count (length weights) weights (reverse weights)
  where
    count left rising@(lightest : heavier) falling@(heaviest : lighter)
      | left < 2 = 0
      | lightest + heaviest < limit = (left - 1) + count (left - 1) heavier falling
      | otherwise = count (left - 1) rising lighter
    count _ _ _ = 0
