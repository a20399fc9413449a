-- This crashes when the input ends before any stop word. There isn't always a
-- next line, and running out of them is a normal way to finish, not an error.
module ReadUntil where

readUntil :: String -> IO ()
readUntil stop = do
  line <- getLine
  if line == stop
    then return ()
    else putStrLn (unwords (reverse (words line))) >> readUntil stop
