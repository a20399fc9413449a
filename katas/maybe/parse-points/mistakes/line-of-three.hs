-- You take the first two fields of a line and ignore any others, so "3 4 5"
-- passes for a point. Having at least two fields is not the same as having two.

module ParsePoints where

import Control.Monad (zipWithM)
import Text.Read (readMaybe)

parsePoints :: [String] -> Either String [(Int, Int)]
parsePoints = zipWithM parsePoint [1 ..]

parsePoint :: Int -> String -> Either String (Int, Int)
parsePoint lineNumber line = case words line of
  x : y : _ -> (,) <$> number x <*> number y
  _ -> failure "expected two fields"
  where
    number :: String -> Either String Int
    number field = maybe (failure ("not a number: " ++ field)) Right (readMaybe field)

    failure :: String -> Either String a
    failure reason = Left ("line " ++ show lineNumber ++ ": " ++ reason)
