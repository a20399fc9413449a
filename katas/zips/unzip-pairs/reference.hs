module UnzipPairs where

-- | The first parts and the second parts of the pairs, each in order. Works on
-- endless lists too.
unzipPairs :: [(a, b)] -> ([a], [b])
unzipPairs = foldr step ([], [])
  where
    -- The lazy pattern lets a step return before the rest is unzipped.
    step (x, y) ~(xs, ys) = (x : xs, y : ys)
