module FastPower where

-- | The remainder of the base to the power, divided by the modulus.
fastPower :: Int -> Int -> Int -> Int
fastPower base power modulus = error "todo"
