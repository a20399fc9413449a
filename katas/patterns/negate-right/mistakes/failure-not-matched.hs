-- A failure makes your function crash. A failure is an ordinary value, and it
-- is not passed on by itself: your code has to say what becomes of it.

module NegateRight where

negateRight :: Num a => Either e a -> Either e a
negateRight (Right n) = Right (negate n)
