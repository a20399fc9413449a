module Machine (run) where

import Tokens (Token (..))

-- | The one number that the tokens leave on the stack.
run :: [Token] -> Either String Int
run program = error "todo"
