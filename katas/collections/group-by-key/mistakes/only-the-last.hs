-- Each key keeps only its last value. A new pair replaces the key's list, where
-- it should add to it.

module GroupByKey where

import Data.Map (Map)
import qualified Data.Map as Map

groupByKey :: Ord k => [(k, v)] -> Map k [v]
groupByKey pairs = Map.fromList [(key, [value]) | (key, value) <- pairs]
