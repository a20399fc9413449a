module ParsePoints where

-- | The point on each line, or the first error.
parsePoints :: [String] -> Either String [(Int, Int)]
parsePoints rows = error "todo"
