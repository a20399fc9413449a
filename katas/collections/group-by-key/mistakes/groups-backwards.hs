-- Each group is backwards. The joining function gets the new value first, so
-- `(++)` puts it in front of the older ones.

module GroupByKey where

import Data.Map (Map)
import qualified Data.Map as Map

groupByKey :: Ord k => [(k, v)] -> Map k [v]
groupByKey pairs = Map.fromListWith (++) [(key, [value]) | (key, value) <- pairs]
