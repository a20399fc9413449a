-- The signs alternate, but it is the last number that always gets a plus, not
-- the first. Lists of even length come out negated. Which end do you start at?
module AlternatingSum where

alternatingSum :: Num a => [a] -> a
alternatingSum = foldl (flip (-)) 0
