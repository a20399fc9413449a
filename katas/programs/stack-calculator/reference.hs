module StackCalculator where

import Machine (run)
import Tokens (tokenize)

main :: IO ()
main = interact (unlines . map answer . lines)

answer :: String -> String
answer line = either ("error: " ++) show (tokenize line >>= run)
