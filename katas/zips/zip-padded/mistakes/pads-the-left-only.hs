-- You pad the left list, but stop as soon as the right one ends. Either side
-- may be the shorter.

module ZipPadded where

zipPadded :: a -> b -> [a] -> [b] -> [(a, b)]
zipPadded xpad _ xs = zip (xs ++ repeat xpad)
