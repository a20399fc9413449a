import qualified Data.Set as Set

plusEach :: [Int] -> Int -> SortedSet Int
plusEach terms x = sortedSetOf (map (x +) terms)

timesEach :: [Int] -> Int -> SortedSet Int
timesEach factors x = sortedSetOf (map (x *) factors)

sortedSetOf :: [Int] -> SortedSet Int
sortedSetOf = SortedSet . Set.toAscList . Set.fromList
