-- The removed and the added items have changed places. A difference keeps what
-- is in its first set, so its order matters.

module CompareLists where

import Data.Set (Set)
import qualified Data.Set as Set

compareLists :: Ord a => [a] -> [a] -> (Set a, Set a, Set a)
compareLists before after = (added, kept, removed)
  where
    old = Set.fromList before
    new = Set.fromList after
    removed = Set.difference old new
    kept = Set.intersection old new
    added = Set.difference new old
