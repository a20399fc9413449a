-- You stop at the first character that is no vowel. It adds nothing to the
-- count, but there may be more vowels after it.

module CountVowels where

countVowels :: String -> Int
countVowels [] = 0
countVowels (c : rest)
  | c `elem` "aeiouAEIOU" = 1 + countVowels rest
  | otherwise = 0
