module ReadUntil where

-- | Prints each line of input with its words in reverse order, until the line
-- that is the stop word.
readUntil :: String -> IO ()
readUntil stop = interact (unlines . map (unwords . reverse . words) . takeWhile (/= stop) . lines)
