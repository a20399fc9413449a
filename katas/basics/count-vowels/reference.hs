module CountVowels where

-- | How many of the characters are vowels.
countVowels :: String -> Int
countVowels [] = 0
countVowels (c : rest)
  | c `elem` "aeiouAEIOU" = 1 + countVowels rest
  | otherwise = countVowels rest
