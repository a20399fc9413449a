smallest :: Int -> [Int] -> [Int]
smallest n = reverse . take n
