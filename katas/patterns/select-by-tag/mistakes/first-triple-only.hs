-- Only the first triple is looked at. Whether or not it has the tag, the rest
-- of the list may hold more that do.

module SelectByTag where

selectByTag :: Eq k => k -> [(k, a, b)] -> [b]
selectByTag _ [] = []
selectByTag tag ((key, _, value) : _) = case key == tag of
  True -> [value]
  False -> []
