module AllOrNothing where

-- | Every value in order, or 'Nothing' if any is missing.
allOrNothing :: [Maybe a] -> Maybe [a]
allOrNothing items = error "todo"
