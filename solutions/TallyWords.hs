module TallyWords (tallyWords) where

import Data.Char (toLower)
import qualified Data.Map.Strict as Map

tallyWords :: String -> Map.Map String Int
tallyWords = foldr (Map.alter (Just . maybe 1 succ)) Map.empty . words . map toLower
