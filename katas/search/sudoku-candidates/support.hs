-- | Reads nine strings of nine cells each. Anything but a digit is a blank.
gridFromText :: [String] -> [[Maybe Int]]
gridFromText = map (map (`lookup` zip ['1' .. '9'] [1 ..]))
