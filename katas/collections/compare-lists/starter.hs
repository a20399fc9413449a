module CompareLists where

import Data.Set (Set)
import qualified Data.Set as Set

-- | The items that were removed, kept and added.
compareLists :: Ord a => [a] -> [a] -> (Set a, Set a, Set a)
compareLists before after = error "todo"
