module BestRise (bestRise) where

bestRise :: [Int] -> Int
bestRise prices = maximum (0 : zipWith (-) (scanr1 max prices) prices)
