-- For the power 0 you return 1 whatever the modulus. But the remainder of 1 by
-- 1 is 0.

module FastPower where

fastPower :: Int -> Int -> Int -> Int
fastPower base power modulus
  | power == 0 = 1
  | even power = square
  | otherwise = square * base `mod` modulus
  where
    half = fastPower base (power `div` 2) modulus
    square = half * half `mod` modulus
