-- Your program stops at the first line that has an error. Each line stands
-- alone: print its error, and go on with the next.

module StackCalculator where

import Machine (run)
import Tokens (tokenize)

main :: IO ()
main = interact (unlines . upToError . map answer . lines)
  where
    upToError results = let (good, rest) = span ((/= "error") . take 5) results in good ++ take 1 rest

answer :: String -> String
answer line = either ("error: " ++) show (tokenize line >>= run)
