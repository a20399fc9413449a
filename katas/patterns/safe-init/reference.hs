module SafeInit where

-- | Every item but the last, or 'Nothing' if there is no last item.
safeInit :: [a] -> Maybe [a]
safeInit [] = Nothing
safeInit (x : rest) = case safeInit rest of
  Nothing -> Just []
  Just front -> Just (x : front)
