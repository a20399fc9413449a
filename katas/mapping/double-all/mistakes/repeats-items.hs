-- Each number appears twice in your result. A map keeps the length of the list:
-- it is the value of each item that should double.

module DoubleAll where

doubleAll :: Num a => [a] -> [a]
doubleAll numbers = [copy | n <- numbers, copy <- [n, n]]
