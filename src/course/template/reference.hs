module Solution where

sumOfPositives :: [Int] -> Int
sumOfPositives numbers = sum (filter (> 0) numbers)
