module BestRise where

-- | The greatest gain from one price to a later one, or 0.
bestRise :: [Int] -> Int
bestRise prices = error "todo"
