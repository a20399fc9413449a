module CompareLists where

import Data.Set (Set)
import qualified Data.Set as Set

-- | The items that were removed, kept and added.
compareLists :: Ord a => [a] -> [a] -> (Set a, Set a, Set a)
compareLists before after = (removed, kept, added)
  where
    old = Set.fromList before
    new = Set.fromList after
    removed = Set.difference old new
    kept = Set.intersection old new
    added = Set.difference new old
