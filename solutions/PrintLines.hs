module PrintLines where

-- | Prints each string on a line of its own.
printLines :: [String] -> IO ()
printLines = putStr . unlines
