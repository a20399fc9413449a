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
  when (Nothing `elem` counts) $ exitWith (ExitFailure 1)

-- | Prints one file's line, and gives its count if it can be read.
report :: FilePath -> IO (Maybe Int)
report name = do
  result <- tryIOError (readFile name)
  case length . words <$> result of
    Left _ -> Nothing <$ hPutStrLn stderr ("cannot read " ++ name)
    Right count -> Just count <$ putStrLn (show count ++ " " ++ name)
