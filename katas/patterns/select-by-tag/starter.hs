module SelectByTag where

-- | The third field of every triple whose first field equals the tag.
selectByTag :: Eq k => k -> [(k, a, b)] -> [b]
selectByTag tag triples = error "todo"
