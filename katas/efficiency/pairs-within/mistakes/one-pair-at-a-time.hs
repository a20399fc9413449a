-- When the two ends fit, you count only that pair. The lightest then also fits
-- with everyone between them.

module PairsWithin where

pairsWithin :: [Int] -> Int -> Int
pairsWithin weights limit = count (length weights) weights (reverse weights)
  where
    count left rising@(lightest : heavier) falling@(heaviest : lighter)
      | left < 2 = 0
      | lightest + heaviest <= limit = 1 + count (left - 1) heavier falling
      | otherwise = count (left - 1) rising lighter
    count _ _ _ = 0
