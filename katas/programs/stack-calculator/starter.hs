module StackCalculator where

import Machine (run)
import Tokens (tokenize)

main :: IO ()
main = error "todo"
