-- | Writes trees side by side, with each node's children in brackets after it.
inBrackets :: [Tree Char] -> String
inBrackets = unwords . map write
  where
    write (Node choice []) = [choice]
    write (Node choice children) = [choice] ++ "(" ++ inBrackets children ++ ")"
