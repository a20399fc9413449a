-- Your first division is safe, but the second still crashes on zero. Wrapping a
-- result as an optional value does not protect the work that produces it.

module SafeDivision where

safeDivide :: Int -> Int -> Maybe Int
safeDivide _ 0 = Nothing
safeDivide a b = Just (a `quot` b)

divideTwice :: Int -> Int -> Int -> Maybe Int
divideTwice a b c = do
  quotient <- safeDivide a b
  return (quotient `quot` c)
