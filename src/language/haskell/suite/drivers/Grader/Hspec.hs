-- | Stands in for "Test.Hspec".
module Grader.Hspec (module Test.Hspec, hspec) where

import Grader.Hspec.Runner (hspec)
import Test.Hspec hiding (hspec)
