module RisingPowers where

-- | The first number to the power 1, the second to the power 2, and so on.
risingPowers :: Num a => [a] -> [a]
risingPowers numbers = error "todo"
