module FirstMatchOnly where

import Data.List (mapAccumL)

-- | A flag for each item, true only at the first item that passes the test.
firstMatchOnly :: (a -> Bool) -> [a] -> [Bool]
firstMatchOnly test = snd . mapAccumL step False
  where
    step found item =
      let isFirst = not found && test item
       in (found || isFirst, isFirst)
