module AddLists where

-- | The sums of items at the same place, as far as the shorter list goes.
addLists :: Num a => [a] -> [a] -> [a]
addLists = zipWith (+)
