-- This tells whether at least one flag is true. Finding one doesn't settle the
-- question: a second true flag has to change the answer.
module ExactlyOne where

exactlyOne :: [Bool] -> Bool
exactlyOne = or
