-- You count an item as kept if it is on either list. That is the union. It has
-- to be on both.

module CompareLists where

import Data.Set (Set)
import qualified Data.Set as Set

compareLists :: Ord a => [a] -> [a] -> (Set a, Set a, Set a)
compareLists before after = (removed, kept, added)
  where
    old = Set.fromList before
    new = Set.fromList after
    removed = Set.difference old new
    kept = Set.union old new
    added = Set.difference new old
