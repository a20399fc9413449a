-- Each line comes out in quotes. That is the work of show, which print calls
-- too: it writes a string as you would in code. These are text already.
module PrintLines where

printLines :: [String] -> IO ()
printLines = mapM_ print
