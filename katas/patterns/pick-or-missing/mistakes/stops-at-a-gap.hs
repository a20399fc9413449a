-- Any gap before the position gives the placeholder. A gap is not the end of
-- the list: it matters only if it is the very item that was asked for.

module PickOrMissing where

pickOrMissing :: a -> Int -> [Maybe a] -> a
pickOrMissing _ 0 (Just item : _) = item
pickOrMissing placeholder n (Just _ : rest) = pickOrMissing placeholder (n - 1) rest
pickOrMissing placeholder _ _ = placeholder
