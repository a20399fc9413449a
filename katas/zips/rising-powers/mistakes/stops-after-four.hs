-- You never give more than four results. A zip ends with its shorter side, so
-- the exponents must not run out before the numbers do.

module RisingPowers where

risingPowers :: Num a => [a] -> [a]
risingPowers numbers = zipWith (^) numbers [1 :: Int, 2, 3, 4]
