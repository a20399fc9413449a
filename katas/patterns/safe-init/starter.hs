module SafeInit where

-- | Every item but the last, or 'Nothing' if there is no last item.
safeInit :: [a] -> Maybe [a]
safeInit xs = error "todo"
