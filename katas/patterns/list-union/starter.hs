module ListUnion where

-- | Every item of either list once, in order of first appearance.
listUnion :: Eq a => [a] -> [a] -> [a]
listUnion xs ys = error "todo"
