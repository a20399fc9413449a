module ZipPadded where

-- | Pairs up two lists to the end of the longer, filling the shorter with its pad.
zipPadded :: a -> b -> [a] -> [b] -> [(a, b)]
zipPadded xpad ypad = go
  where
    go (x : xs) (y : ys) = (x, y) : go xs ys
    go xs [] = [(x, ypad) | x <- xs]
    go [] ys = [(xpad, y) | y <- ys]
