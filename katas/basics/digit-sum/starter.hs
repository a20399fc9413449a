module DigitSum where

-- | The sum of the digits of `n`, whatever its sign.
digitSum :: Int -> Int
digitSum n = error "todo"
