smallest :: Int -> [Int] -> [Int]
smallest = error "todo"
