module DoubleAll where

-- | Every number doubled, in the same order.
doubleAll :: Num a => [a] -> [a]
doubleAll numbers = [2 * n | n <- numbers]
