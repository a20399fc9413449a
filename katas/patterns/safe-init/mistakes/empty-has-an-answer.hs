-- The empty list gets an answer, so a caller cannot tell it from a list of one
-- item. Having no last item to remove is different from having nothing left
-- afterwards.

module SafeInit where

safeInit :: [a] -> Maybe [a]
safeInit xs = Just (take (length xs - 1) xs)
