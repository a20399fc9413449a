-- Capital vowels are not counted. 'A' and 'a' are different characters, so you
-- have to look for both.

module CountVowels where

countVowels :: String -> Int
countVowels [] = 0
countVowels (c : rest)
  | c `elem` "aeiou" = 1 + countVowels rest
  | otherwise = countVowels rest
