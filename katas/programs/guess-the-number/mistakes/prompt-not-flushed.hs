-- Your prompt is printed, but not yet shown when the program starts to wait.
-- Output is held back until a line is complete, so flush it after the prompt.

module GuessTheNumber where

import System.Environment (getArgs)
import System.IO (hFlush, isEOF, stdout)
import Text.Read (readMaybe)

main :: IO ()
main = do
  [secret] <- getArgs
  play (read secret) 1

play :: Int -> Int -> IO ()
play secret try = do
  putStr "Guess: "
  hasEnded <- isEOF
  if hasEnded
    then putStrLn ("\nThe number was " ++ show secret ++ ".")
    else do
      line <- getLine
      case (`compare` secret) <$> readMaybe line of
        Nothing -> putStrLn "That is no number." >> play secret try
        Just LT -> putStrLn "Too low." >> play secret (try + 1)
        Just GT -> putStrLn "Too high." >> play secret (try + 1)
        Just EQ -> putStrLn ("Right, in " ++ show try ++ if try == 1 then " try." else " tries.")
