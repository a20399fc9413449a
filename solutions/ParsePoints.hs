module ParsePoints where

import Data.Char (digitToInt, isDigit)

-- | The point on each line, or the first error.
parsePoints :: [String] -> Either String [(Int, Int)]
parsePoints = from 1
  where
    from :: Int -> [String] -> Either String [(Int, Int)]
    from _ [] = Right []
    from n (row : rows) = case point (words row) of
      Left why -> Left ("line " ++ show n ++ ": " ++ why)
      Right found -> (found :) <$> from (n + 1) rows

point :: [String] -> Either String (Int, Int)
point [x, y] = (,) <$> number x <*> number y
point _ = Left "expected two fields"

number :: String -> Either String Int
number field = case field of
  '-' : digits -> negate <$> natural digits
  digits -> natural digits
  where
    natural :: String -> Either String Int
    natural digits
      | not (null digits) && all isDigit digits = Right (foldl (\n d -> 10 * n + digitToInt d) 0 digits)
      | otherwise = Left ("not a number: " ++ field)
