-- | Stands in for "Test.HUnit".
module Grader.HUnit (module Test.HUnit, module Grader.HUnit.Text) where

import Grader.HUnit.Text
import Test.HUnit hiding (runTestTT, runTestTTAndExit, runTestText)
