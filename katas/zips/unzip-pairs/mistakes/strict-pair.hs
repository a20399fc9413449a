-- Your lists are right, but you read all the pairs before giving back any part
-- of them, which never ends on an endless list. Matching the unzipped rest
-- against a strict pair pattern does that, and so does gathering the results in
-- an accumulator.

module UnzipPairs where

unzipPairs :: [(a, b)] -> ([a], [b])
unzipPairs = foldr (\(x, y) (xs, ys) -> (x : xs, y : ys)) ([], [])
