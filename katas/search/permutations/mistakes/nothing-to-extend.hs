-- Your result is always empty. Longer orders are built on shorter ones, so if
-- the empty list has no order then no list has. In how many ways can no items
-- stand?

module Permutations where

permutations :: [a] -> [[a]]
permutations xs =
  [ x : order
  | i <- [0 .. length xs - 1]
  , (before, x : after) <- [splitAt i xs]
  , order <- permutations (before ++ after)
  ]
