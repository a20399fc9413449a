module SafeDivision where

-- | a / b rounded towards zero, or 'Nothing' if b is zero.
safeDivide :: Int -> Int -> Maybe Int
safeDivide _ 0 = Nothing
safeDivide a b = Just (a `quot` b)

-- | (a / b) / c, or 'Nothing' if either divisor is zero.
divideTwice :: Int -> Int -> Int -> Maybe Int
divideTwice a b c = do
  quotient <- safeDivide a b
  safeDivide quotient c
