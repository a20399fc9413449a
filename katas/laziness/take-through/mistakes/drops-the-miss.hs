-- The first item that fails is missing, as with takeWhile. That item ends the
-- result, but it belongs to it too.
module TakeThrough where

takeThrough :: (a -> Bool) -> [a] -> [a]
takeThrough = takeWhile
