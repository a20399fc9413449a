module WordCount where

import Control.Monad (when)
import Data.Maybe (catMaybes, isNothing)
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
  counts <- mapM countFile names
  when (length names > 1) $ putStrLn (show (sum (catMaybes counts)) ++ " total")
  when (any isNothing counts) $ exitWith (ExitFailure 1)

countFile :: FilePath -> IO (Maybe Int)
countFile name = do
  result <- tryIOError (readFile name)
  case result of
    Left _ -> do
      hPutStrLn stderr ("cannot read " ++ name)
      return Nothing
    Right text -> do
      let count = length (words text)
      putStrLn (show count ++ " " ++ name)
      return (Just count)
