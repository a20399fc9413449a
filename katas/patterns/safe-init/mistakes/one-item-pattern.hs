-- Only a list of exactly one item gets an answer. As a pattern, one name in
-- square brackets fits just such a list, although the same brackets in a type
-- mean a list of any length.

module SafeInit where

safeInit :: [a] -> Maybe [a]
safeInit [a] = Just (take (length [a] - 1) [a])
safeInit _ = Nothing
