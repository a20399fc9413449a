module Solution where

-- | The sum of the numbers that are greater than zero.
sumOfPositives :: [Int] -> Int
sumOfPositives numbers = error "todo"
