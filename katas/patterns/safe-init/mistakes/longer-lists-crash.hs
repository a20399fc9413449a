-- Lists of two or more items make your function crash. As a pattern, one name
-- in square brackets fits only a list of exactly one item, although the same
-- brackets in a type mean a list of any length.

module SafeInit where

-- | Every item but the last, or 'Nothing' if there is no last item.
safeInit :: [a] -> Maybe [a]
safeInit [] = Nothing
safeInit [a] = Just (take (length [a] - 1) [a])
