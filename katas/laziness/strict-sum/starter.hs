module StrictSum where

-- | The total of the numbers, in constant memory.
strictSum :: [Int] -> Int
strictSum numbers = error "todo"
