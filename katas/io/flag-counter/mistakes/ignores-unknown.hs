-- Unknown flags are passed over, so a typing slip would go unnoticed. The pattern
-- that catches everything else has to report a failure.
module FlagCounter where

import Control.Monad (foldM)
import System.Environment (getArgs)

flagCounter :: [String] -> Either String Int
flagCounter = foldM apply 0
  where
    apply counter "--up" = Right (counter + 1)
    apply counter "--down" = Right (counter - 1)
    apply counter "--double" = Right (counter * 2)
    apply _ "--reset" = Right 0
    apply counter _ = Right counter

main :: IO ()
main = do
  flags <- getArgs
  case flagCounter flags of
    Right counter -> print counter
    Left flag -> putStrLn ("unknown flag: " ++ flag)
