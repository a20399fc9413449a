-- This goes wrong when two numbers are equal. With `<`, neither of them lies
-- between the others, so you fall through to the last choice.

module MiddleNumber where

middleNumber :: Int -> Int -> Int -> Int
middleNumber a b c
  | liesBetween a b c = a
  | liesBetween b a c = b
  | otherwise = c

liesBetween :: Int -> Int -> Int -> Bool
liesBetween n one other = (one < n && n < other) || (other < n && n < one)
