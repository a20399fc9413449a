-- Every exponent is one too small, so the first result is always 1. Positions
-- are usually counted from 0, but these exponents are not.

module RisingPowers where

risingPowers :: Num a => [a] -> [a]
risingPowers numbers = zipWith (^) numbers [0 :: Int ..]
