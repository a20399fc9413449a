-- These are the first numbers, not the smallest. Sort before you take.
smallest :: Int -> [Int] -> [Int]
smallest = take
