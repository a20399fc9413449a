module ZipPadded where

-- | Pairs up two lists to the end of the longer, filling the shorter with its pad.
zipPadded :: a -> b -> [a] -> [b] -> [(a, b)]
zipPadded xpad ypad xs ys = error "todo"
