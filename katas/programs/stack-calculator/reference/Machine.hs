module Machine (run) where

import Control.Monad (foldM)
import Tokens (Token (..))

-- | The one number that the tokens leave on the stack.
run :: [Token] -> Either String Int
run program = do
  stack <- foldM step [] program
  case stack of
    [result] -> Right result
    [] -> Left "too few numbers"
    _ -> Left "too many numbers"

step :: [Int] -> Token -> Either String [Int]
step stack (Number number) = Right (number : stack)
step (right : left : rest) Plus = Right (left + right : rest)
step (right : left : rest) Minus = Right (left - right : rest)
step (right : left : rest) Times = Right (left * right : rest)
step _ _ = Left "too few numbers"
