-- Each item appears once, but at the place of its last appearance. Whether to
-- keep an item depends on what came before it, not on what is still to come.

module ListUnion where

listUnion :: Eq a => [a] -> [a] -> [a]
listUnion xs ys = distinct (xs ++ ys)
  where
    distinct [] = []
    distinct (x : rest)
      | x `elem` rest = distinct rest
      | otherwise = x : distinct rest
