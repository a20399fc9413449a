module UnzipPairs where

-- | The first parts and the second parts of the pairs, each in order. Works on
-- endless lists too.
unzipPairs :: [(a, b)] -> ([a], [b])
unzipPairs pairs = error "todo"
