-- Your search passes over a word that is not in the index. No line holds that
-- word, so no line holds them all.

module LineIndex where

import Data.Map (Map)
import qualified Data.Map as Map
import Data.Set (Set)
import qualified Data.Set as Set

type Index = Map String (Set Int)

buildIndex :: [String] -> Index
buildIndex rows =
  Map.fromListWith Set.union [(word, Set.singleton number) | (number, row) <- zip [1 ..] rows, word <- words row]

search :: Index -> [String] -> Set Int
search index wanted = case [found | word <- wanted, Just found <- [Map.lookup word index]] of
  [] -> Set.empty
  first : rest -> foldr Set.intersection first rest
