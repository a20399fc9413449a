module NegateRight where

-- | Changes the sign of a success, and leaves a failure as it is.
negateRight :: Num a => Either e a -> Either e a
negateRight outcome = error "todo"
