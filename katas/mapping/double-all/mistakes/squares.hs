-- Each number comes back multiplied by itself. That is squaring, which agrees
-- with doubling only for 0 and 2.

module DoubleAll where

doubleAll :: Num a => [a] -> [a]
doubleAll numbers = [n * n | n <- numbers]
