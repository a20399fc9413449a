module SplitAt where

import Prelude hiding (splitAt)

-- | The first @n@ items (or all, if there are fewer), and the others.
splitAt :: Int -> [a] -> ([a], [a])
splitAt n (x : rest)
  | n > 0 =
      let (front, back) = splitAt (n - 1) rest
       in (x : front, back)
splitAt _ xs = ([], xs)
