module CountVowels where

-- | How many of the characters are vowels.
countVowels :: String -> Int
countVowels text = error "todo"
