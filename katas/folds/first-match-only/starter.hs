module FirstMatchOnly where

-- | A flag for each item, true only at the first item that passes the test.
firstMatchOnly :: (a -> Bool) -> [a] -> [Bool]
firstMatchOnly test items = error "todo"
