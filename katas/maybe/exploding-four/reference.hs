module ExplodingFour where

import Control.Monad (foldM)

-- | The sum of the throws, or 'Nothing' if one of them is a 4.
explodingFour :: [Int] -> Maybe Int
explodingFour = foldM add 0
  where
    add _ 4 = Nothing
    add total throw = Just (total + throw)
