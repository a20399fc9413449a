module WordCount where

import System.Environment (getArgs)
import System.Exit (ExitCode (..), exitWith)
import System.IO (hPutStrLn, stderr)
import System.IO.Error (tryIOError)

main :: IO ()
main = error "todo"
