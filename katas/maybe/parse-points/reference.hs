module ParsePoints where

import Control.Monad (zipWithM)
import Text.Read (readMaybe)

-- | The point on each line, or the first error.
parsePoints :: [String] -> Either String [(Int, Int)]
parsePoints = zipWithM parsePoint [1 ..]

parsePoint :: Int -> String -> Either String (Int, Int)
parsePoint lineNumber line = case words line of
  [x, y] -> (,) <$> number x <*> number y
  _ -> failure "expected two fields"
  where
    number :: String -> Either String Int
    number field = maybe (failure ("not a number: " ++ field)) Right (readMaybe field)

    failure :: String -> Either String a
    failure reason = Left ("line " ++ show lineNumber ++ ": " ++ reason)
