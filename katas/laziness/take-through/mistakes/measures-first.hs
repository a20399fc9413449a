-- This gives nothing until it has found the miss, and there may never be one.
-- Counting or gathering the passing items first makes the caller wait for all
-- of them.
module TakeThrough where

takeThrough :: (a -> Bool) -> [a] -> [a]
takeThrough keep items = take (length (takeWhile keep items) + 1) items
