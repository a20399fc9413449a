module PercentChanges where

-- | The change from each price to the next, as a percentage of the earlier one.
percentChanges :: [Double] -> [Double]
percentChanges prices = error "todo"
