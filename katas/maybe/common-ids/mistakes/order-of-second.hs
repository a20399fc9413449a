-- You find the right ids, but in the order of the second list. The list that
-- you walk through decides the order; the other is only for looking up.

module CommonIds where

import Data.List (intersect)

commonIds :: Eq a => Maybe [a] -> Maybe [a] -> Maybe [a]
commonIds ours theirs = intersect <$> theirs <*> ours
