-- The functions run from last to first, so the example gives 3 * 5 + 4 = 19.
-- In f (g x), and in (f . g) x, f is written first but g meets the value first.
module ApplyInOrder where

applyInOrder :: [a -> a] -> a -> a
applyInOrder = foldr (.) id
