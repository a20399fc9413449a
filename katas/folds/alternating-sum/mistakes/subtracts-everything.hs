-- Every number is subtracted, even the first. Taking each number away from a
-- running total gives ((0 - a) - b) - c, in which the sign never alternates.
module AlternatingSum where

alternatingSum :: Num a => [a] -> a
alternatingSum = foldl (-) 0
