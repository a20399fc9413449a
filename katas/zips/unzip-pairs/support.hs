-- | Stands in for an endless list, but stops a reader that goes much too far.
squaresWithTripwire :: [(Int, Int)]
squaresWithTripwire =
  [(k, k * k) | k <- [1 .. 10000]]
    ++ error "unzipPairs read 10000 pairs when only the first few were needed"
