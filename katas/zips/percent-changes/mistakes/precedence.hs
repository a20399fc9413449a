-- Each result is just the new price minus 100. That happens when the old price
-- is divided by itself: division and multiplication are done before
-- subtraction, unless you say otherwise.

module PercentChanges where

percentChanges :: [Double] -> [Double]
percentChanges prices = zipWith (\old new -> new - old / old * 100) prices (drop 1 prices)
