-- You leave out the fours and add up the rest. A 4 does more than score
-- nothing: it leaves the whole round without a total.

module ExplodingFour where

import Control.Monad (foldM)

explodingFour :: [Int] -> Maybe Int
explodingFour = foldM add 0
  where
    add total 4 = Just total
    add total throw = Just (total + throw)
