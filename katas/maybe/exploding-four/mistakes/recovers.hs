-- Your sum starts afresh after a 4, so the explosion only shows when the 4
-- comes last. Once the total is gone, no later number may bring it back.

module ExplodingFour where

import Data.Maybe (fromMaybe)

explodingFour :: [Int] -> Maybe Int
explodingFour = foldl add (Just 0)
  where
    add _ 4 = Nothing
    add total throw = Just (fromMaybe 0 total + throw)
