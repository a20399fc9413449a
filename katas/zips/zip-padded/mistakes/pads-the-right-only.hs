-- You pad the right list, but stop as soon as the left one ends. Either side
-- may be the shorter.

module ZipPadded where

zipPadded :: a -> b -> [a] -> [b] -> [(a, b)]
zipPadded _ ypad xs ys = zip xs (ys ++ repeat ypad)
