-- Your search never finds a line. It starts from the empty set, and an
-- intersection can only make a set smaller. Start from the first word's lines.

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
search index wanted = case [Map.findWithDefault Set.empty word index | word <- wanted] of
  [] -> Set.empty
  first : rest -> foldr Set.intersection Set.empty (first : rest)
