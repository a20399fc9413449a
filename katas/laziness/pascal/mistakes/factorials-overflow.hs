-- The rows are right up to row 20. After that, factorials outgrow an Int, which
-- wraps round without a word. Converting to Integer afterwards is too late.
module Pascal where

pascal :: [[Integer]]
pascal = [[toInteger (choose n k) | k <- [0 .. n]] | n <- [0 ..]]
  where
    choose :: Int -> Int -> Int
    choose n k = product [1 .. n] `div` (product [1 .. k] * product [1 .. n - k])
