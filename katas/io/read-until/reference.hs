module ReadUntil where

import Control.Monad (unless)
import System.IO (isEOF)

-- | Prints each line of input with its words in reverse order, until the line
-- that is the stop word.
readUntil :: String -> IO ()
readUntil stop = do
  ended <- isEOF
  unless ended $ do
    line <- getLine
    unless (line == stop) $ do
      putStrLn (reverseWords line)
      readUntil stop

reverseWords :: String -> String
reverseWords = unwords . reverse . words
