-- You leave out the missing items and return the others. The caller then cannot
-- tell that anything was missing: one gap has to decide the whole result.

module AllOrNothing where

allOrNothing :: [Maybe a] -> Maybe [a]
allOrNothing [] = Just []
allOrNothing (Nothing : rest) = allOrNothing rest
allOrNothing (Just x : rest) = (x :) <$> allOrNothing rest
