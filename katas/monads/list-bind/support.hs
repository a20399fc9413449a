plusEach :: [Int] -> Int -> [Int]
plusEach terms x = map (x +) terms

timesEach :: [Int] -> Int -> [Int]
timesEach factors x = map (x *) factors
