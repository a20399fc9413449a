-- You find the right error, but its line number is one too low. Positions in a
-- list start at 0; people count the lines of a file differently.

module ParsePoints where

import Control.Monad (zipWithM)
import Text.Read (readMaybe)

parsePoints :: [String] -> Either String [(Int, Int)]
parsePoints = zipWithM parsePoint [0 ..]

parsePoint :: Int -> String -> Either String (Int, Int)
parsePoint lineNumber line = case words line of
  [x, y] -> (,) <$> number x <*> number y
  _ -> failure "expected two fields"
  where
    number :: String -> Either String Int
    number field = maybe (failure ("not a number: " ++ field)) Right (readMaybe field)

    failure :: String -> Either String a
    failure reason = Left ("line " ++ show lineNumber ++ ": " ++ reason)
