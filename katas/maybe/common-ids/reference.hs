module CommonIds where

import Data.List (intersect)

-- | The ids of the first list that are also in the second, or 'Nothing' if
-- either list is missing.
commonIds :: Eq a => Maybe [a] -> Maybe [a] -> Maybe [a]
commonIds ours theirs = intersect <$> ours <*> theirs
