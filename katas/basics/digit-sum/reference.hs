module DigitSum where

-- | The sum of the digits of `n`, whatever its sign.
digitSum :: Int -> Int
digitSum n
  | n < 0 = digitSum (abs n)
  | n == 0 = 0
  | otherwise = mod n 10 + digitSum (div n 10)
