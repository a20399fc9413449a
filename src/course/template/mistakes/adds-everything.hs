-- The negative numbers are added too. Leave them out before you add.
module Solution where

sumOfPositives :: [Int] -> Int
sumOfPositives numbers = sum numbers
