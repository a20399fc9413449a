module ListUnion where

-- | Every item of either list once, in order of first appearance.
listUnion :: Eq a => [a] -> [a] -> [a]
listUnion xs ys = distinct (xs ++ ys)
  where
    distinct [] = []
    distinct (x : rest) = x : distinct (filter (/= x) rest)
