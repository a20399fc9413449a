-- You compare each price only with the day before. The best day to buy may lie
-- much further back, so remember the lowest price so far.

module BestRise where

import Data.List (foldl')

bestRise :: [Int] -> Int
bestRise = snd . foldl' visit (maxBound, 0)
  where
    visit (lowest, best) price = (price, max best (price - lowest))
