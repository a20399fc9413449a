module KeepRelated where

-- | Each item for which @related item other@ holds for at least one of the others.
keepRelated :: (a -> a -> Bool) -> [a] -> [a] -> [a]
keepRelated related items others = filter hasRelative items
  where
    hasRelative item = any (related item) others
