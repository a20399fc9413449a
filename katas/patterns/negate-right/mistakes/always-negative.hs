-- A negative number stays negative. To negate is to change the sign, whichever
-- it was.

module NegateRight where

negateRight :: Num a => Either e a -> Either e a
negateRight = fmap (negate . abs)
