-- You treat an empty list as a failure. The result is missing only when some
-- item is missing, and an empty list has no such item.

module AllOrNothing where

allOrNothing :: [Maybe a] -> Maybe [a]
allOrNothing [] = Nothing
allOrNothing [Just x] = Just [x]
allOrNothing (Nothing : _) = Nothing
allOrNothing (Just x : rest) = (x :) <$> allOrNothing rest
