module FlagCounter where

-- | The counter after all the flags, or the first unknown flag.
flagCounter :: [String] -> Either String Int
flagCounter flags = error "todo"

-- | Prints the outcome for the command-line arguments.
main :: IO ()
main = error "todo"
