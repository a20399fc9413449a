module SelectByTag where

-- | The third field of every triple whose first field equals the tag.
selectByTag :: Eq k => k -> [(k, a, b)] -> [b]
selectByTag tag = map third . filter wanted
  where
    wanted (key, _, _) = key == tag
    third (_, _, value) = value
