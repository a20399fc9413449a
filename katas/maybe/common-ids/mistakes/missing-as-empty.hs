-- You treat a missing list as an empty one, and so report that no ids are
-- shared. A server that did not answer might have had any ids at all.

module CommonIds where

import Data.List (intersect)

commonIds :: Eq a => Maybe [a] -> Maybe [a] -> Maybe [a]
commonIds ours theirs = Just (concat ours `intersect` concat theirs)
