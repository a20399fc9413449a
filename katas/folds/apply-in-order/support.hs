-- | Turns each pair, such as ('+', 4), into the function that it describes.
asFunctions :: [(Char, Int)] -> [Int -> Int]
asFunctions = map asFunction
  where
    asFunction ('+', operand) = (+ operand)
    asFunction ('-', operand) = subtract operand
    asFunction (_, operand) = (* operand)
