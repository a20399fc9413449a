-- The stop line is left out, but the lines after it are still printed. Note that
-- return () doesn't leave a do block: whatever follows it still runs.
module ReadUntil where

import Control.Monad (unless)
import System.IO (isEOF)

readUntil :: String -> IO ()
readUntil stop = do
  ended <- isEOF
  unless ended $ do
    line <- getLine
    if line == stop then return () else putStrLn (unwords (reverse (words line)))
    readUntil stop
