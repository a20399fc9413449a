module GuessTheNumber where

import System.Environment (getArgs)
import System.IO (hFlush, isEOF, stdout)
import Text.Read (readMaybe)

main :: IO ()
main = error "todo"
