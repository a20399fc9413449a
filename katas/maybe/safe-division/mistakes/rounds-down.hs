-- Your division rounds down, as div does, so -7 divided by 2 gives -4. This
-- kata rounds towards zero, which differs when the quotient is negative.

module SafeDivision where

safeDivide :: Int -> Int -> Maybe Int
safeDivide _ 0 = Nothing
safeDivide a b = Just (a `div` b)

divideTwice :: Int -> Int -> Int -> Maybe Int
divideTwice a b c = do
  quotient <- safeDivide a b
  safeDivide quotient c
