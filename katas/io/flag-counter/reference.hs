module FlagCounter where

import Control.Monad (foldM)
import System.Environment (getArgs)

-- | The counter after all the flags, or the first unknown flag.
flagCounter :: [String] -> Either String Int
flagCounter = foldM apply 0
  where
    apply counter "--up" = Right (counter + 1)
    apply counter "--down" = Right (counter - 1)
    apply counter "--double" = Right (counter * 2)
    apply _ "--reset" = Right 0
    apply _ unknown = Left unknown

-- | Prints the outcome for the command-line arguments.
main :: IO ()
main = do
  flags <- getArgs
  case flagCounter flags of
    Right counter -> print counter
    Left flag -> putStrLn ("unknown flag: " ++ flag)
