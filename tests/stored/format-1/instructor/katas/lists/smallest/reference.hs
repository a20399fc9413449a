import Data.List (sort)

smallest :: Int -> [Int] -> [Int]
smallest n = take n . sort
