module SafeDivision where

-- | a / b rounded towards zero, or 'Nothing' if b is zero.
safeDivide :: Int -> Int -> Maybe Int
safeDivide a b = error "todo"

-- | (a / b) / c, or 'Nothing' if either divisor is zero.
divideTwice :: Int -> Int -> Int -> Maybe Int
divideTwice a b c = error "todo"
