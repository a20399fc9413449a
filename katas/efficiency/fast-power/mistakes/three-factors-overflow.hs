-- Large numbers go wrong. Two factors fit in 64 bits, but three do not. Take
-- the remainder of the square before you multiply by the base.

module FastPower where

fastPower :: Int -> Int -> Int -> Int
fastPower base power modulus
  | power == 0 = 1 `mod` modulus
  | even power = square `mod` modulus
  | otherwise = square * base `mod` modulus
  where
    half = fastPower base (power `div` 2) modulus
    square = half * half
