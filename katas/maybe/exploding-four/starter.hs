module ExplodingFour where

-- | The sum of the throws, or 'Nothing' if one of them is a 4.
explodingFour :: [Int] -> Maybe Int
explodingFour throws = error "todo"
