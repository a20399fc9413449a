-- The flags are applied from right to left. Order matters here, since doubling
-- and then adding differs from adding and then doubling. Which flag acts first?
module FlagCounter where

import Control.Monad (foldM)
import System.Environment (getArgs)

flagCounter :: [String] -> Either String Int
flagCounter = foldM apply 0 . reverse
  where
    apply counter "--up" = Right (counter + 1)
    apply counter "--down" = Right (counter - 1)
    apply counter "--double" = Right (counter * 2)
    apply _ "--reset" = Right 0
    apply _ unknown = Left unknown

main :: IO ()
main = do
  flags <- getArgs
  case flagCounter flags of
    Right counter -> print counter
    Left flag -> putStrLn ("unknown flag: " ++ flag)
