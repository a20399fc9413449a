-- You give each change as a percentage of the later price. A change is measured
-- against where it started.

module PercentChanges where

percentChanges :: [Double] -> [Double]
percentChanges prices = zipWith (\old new -> (new - old) / new * 100) prices (drop 1 prices)
