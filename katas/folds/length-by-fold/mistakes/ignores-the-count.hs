-- The count never gets past 1. A fold doesn't add up what the steps return:
-- each result replaces the accumulator, so it has to build on the one before.
module LengthByFold where

lengthByFold :: [a] -> Int
lengthByFold = foldl (\_ _ -> 1) 0
