boardFromLetters :: [String] -> [[Colour]]
boardFromLetters = map (map colour)
  where
    colour 'R' = Red
    colour 'G' = Green
    colour _ = Blue
