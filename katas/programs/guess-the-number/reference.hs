module GuessTheNumber where

import System.Environment (getArgs)
import System.IO (hFlush, isEOF, stdout)
import Text.Read (readMaybe)

main :: IO ()
main = do
  [secret] <- getArgs
  play (read secret) 1

-- | Asks until the game is over. The next number is the given try.
play :: Int -> Int -> IO ()
play secret try = do
  putStr "Guess: "
  hFlush stdout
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
