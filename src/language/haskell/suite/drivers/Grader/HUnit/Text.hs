-- | Stands in for "Test.HUnit.Text".
module Grader.HUnit.Text (module Test.HUnit.Text, runTestTT, runTestTTAndExit, runTestText) where

import Control.Exception (try)
import Control.Monad (void)
import Data.Maybe (fromMaybe)
import GHC.Stack (SrcLoc (..))
import Grader.Suite (Outcome (..), offer)
import qualified Grader.Suite as Suite
import Test.HUnit.Base (Assertion, Counts (..), Test (..))
import Test.HUnit.Lang (FailureReason (..), HUnitFailure (..))
import Test.HUnit.Text hiding (runTestTT, runTestTTAndExit, runTestText)

runTestTT :: Test -> IO Counts
runTestTT test = Counts 0 0 0 0 <$ offer (leaves [] test)

runTestTTAndExit :: Test -> IO ()
runTestTTAndExit = void . runTestTT

runTestText :: PutText st -> Test -> IO (Counts, st)
runTestText (PutText _ state) test = do
  counts <- runTestTT test
  pure (counts, state)

-- | A test in a list that has no label of its own is named by its place there.
leaves :: [String] -> Test -> [Suite.Test]
leaves path test = case test of
  TestCase assertion -> [Suite.Test (if null path then ["test"] else path) (const (run assertion))]
  TestLabel label inner -> leaves (path ++ [label]) inner
  TestList tests -> concat (zipWith numbered [1 :: Int ..] tests)
  where
    numbered number inner@(TestCase _) = leaves (path ++ ["test " ++ show number]) inner
    numbered _ inner = leaves path inner

run :: Assertion -> IO Outcome
run assertion = either failure (const Passed) <$> try assertion

failure :: HUnitFailure -> Outcome
failure (HUnitFailure location reason) = case reason of
  Reason message -> Failed place message Nothing
  ExpectedButGot message expected actual -> Failed place (fromMaybe "" message) (Just (expected, actual))
  where
    place = (\it -> (srcLocFile it, srcLocStartLine it)) <$> location
