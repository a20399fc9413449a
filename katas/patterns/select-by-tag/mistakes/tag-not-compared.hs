-- Every triple is selected, whatever its tag. A name in a pattern compares
-- nothing: it is a new variable that fits any value, and it hides a parameter
-- of the same name.

module SelectByTag where

selectByTag :: Eq k => k -> [(k, a, b)] -> [b]
selectByTag tag triples = [value | (tag, _, value) <- triples]
