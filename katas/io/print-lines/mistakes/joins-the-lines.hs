-- The empty list prints an empty line. Putting newlines between the strings and
-- one more at the end is not the same as ending each string with one.

module PrintLines where

import Data.List (intercalate)

-- | Prints each string on a line of its own.
printLines :: [String] -> IO ()
printLines = putStrLn . intercalate "\n"
