module AllOrNothing where

-- | Every value in order, or 'Nothing' if any is missing.
allOrNothing :: [Maybe a] -> Maybe [a]
allOrNothing [] = Just []
allOrNothing (Nothing : _) = Nothing
allOrNothing (Just x : rest) = (x :) <$> allOrNothing rest
