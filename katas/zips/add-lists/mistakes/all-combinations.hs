-- You add every item of one list to every item of the other. Drawing from one
-- list inside the other, as two generators in a comprehension do, gives all
-- combinations; here the two should advance together.

module AddLists where

addLists :: Num a => [a] -> [a] -> [a]
addLists xs ys = [x + y | x <- xs, y <- ys]
