module PercentChanges where

-- | The change from each price to the next, as a percentage of the earlier one.
percentChanges :: [Double] -> [Double]
percentChanges prices = zipWith change prices (drop 1 prices)
  where
    change old new = (new - old) / old * 100
