module SplitAt where

import Prelude hiding (splitAt)

-- | The first @n@ items (or all, if there are fewer), and the others.
splitAt :: Int -> [a] -> ([a], [a])
splitAt n xs = error "todo"
