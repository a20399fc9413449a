-- The flags stay true after the first match. They answer "has anything matched
-- yet?", which is worth remembering, but is not the same as "is this the one?".
module FirstMatchOnly where

firstMatchOnly :: (a -> Bool) -> [a] -> [Bool]
firstMatchOnly test = scanl1 (||) . map test
