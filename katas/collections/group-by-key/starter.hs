module GroupByKey where

import Data.Map (Map)
import qualified Data.Map as Map

-- | The values of each key, in the order in which they came.
groupByKey :: Ord k => [(k, v)] -> Map k [v]
groupByKey pairs = error "todo"
