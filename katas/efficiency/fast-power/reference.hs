module FastPower where

-- | The remainder of the base to the power, divided by the modulus.
fastPower :: Int -> Int -> Int -> Int
fastPower base power modulus
  | power == 0 = 1 `mod` modulus
  | even power = square
  | otherwise = square * base `mod` modulus
  where
    half = fastPower base (power `div` 2) modulus
    square = half * half `mod` modulus
