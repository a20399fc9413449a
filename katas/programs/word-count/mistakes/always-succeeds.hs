-- Your program complains about a missing file, and then ends with the code 0,
-- which says that all went well. A script that runs it would never know. End
-- with 1.

module WordCount where

import Control.Monad (when)
import Data.Maybe (catMaybes)
import System.Environment (getArgs)
import System.Exit (ExitCode (..), exitWith)
import System.IO (hPutStrLn, stderr)
import System.IO.Error (tryIOError)

main :: IO ()
main = do
  names <- getArgs
  when (null names) $ do
    hPutStrLn stderr "usage: count FILE..."
    exitWith (ExitFailure 2)
  counts <- mapM report names
  when (length names > 1) $ putStrLn (show (sum (catMaybes counts)) ++ " total")

report :: FilePath -> IO (Maybe Int)
report name = do
  result <- tryIOError (readFile name)
  case length . words <$> result of
    Left _ -> Nothing <$ hPutStrLn stderr ("cannot read " ++ name)
    Right count -> Just count <$ putStrLn (show count ++ " " ++ name)
