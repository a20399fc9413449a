testsNamed :: [String] -> [Int -> Bool]
testsNamed = map named
  where
    named "even" = even
    named "positive" = (> 0)
    named _ = \n -> abs n < 10
