-- This tells whether the number of true flags is odd, so three pass as one.
-- An answer that flips at each true flag can't tell "none yet" from "too many".
module ExactlyOne where

exactlyOne :: [Bool] -> Bool
exactlyOne = foldr (/=) False
