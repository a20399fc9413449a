module BestRise where

import Data.List (foldl')

-- | The greatest gain from one price to a later one, or 0.
bestRise :: [Int] -> Int
bestRise = snd . foldl' visit (maxBound, 0)
  where
    visit (lowest, best) price = (min lowest price, max best (price - lowest))
