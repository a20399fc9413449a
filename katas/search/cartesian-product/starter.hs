module CartesianProduct where

-- | Every way to pick one item from each list. The last pick changes fastest.
cartesianProduct :: [[a]] -> [[a]]
cartesianProduct lists = error "todo"
