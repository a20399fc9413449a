-- You take the highest price less the lowest, wherever they are. The sale has
-- to come after the purchase.

module BestRise where

bestRise :: [Int] -> Int
bestRise prices = if null prices then 0 else maximum prices - minimum prices
