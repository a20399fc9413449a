-- Items that the lists share appear once, but repeats within one list survive.
-- An item can be a repeat of any earlier item, whichever list that came from.

module ListUnion where

listUnion :: Eq a => [a] -> [a] -> [a]
listUnion xs ys = xs ++ filter (`notElem` xs) ys
