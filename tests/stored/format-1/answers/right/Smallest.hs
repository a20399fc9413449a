import Data.List (insert)

smallest :: Int -> [Int] -> [Int]
smallest n = foldr (\x -> take n . insert x) []
