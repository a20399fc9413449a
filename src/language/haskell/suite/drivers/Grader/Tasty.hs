{-# LANGUAGE GADTs #-}

-- | Stands in for "Test.Tasty".
module Grader.Tasty (module Test.Tasty, defaultMain, defaultMainWithIngredients) where

import Control.Exception (bracket, throwIO)
import Data.Char (isDigit)
import Data.List (isInfixOf, isPrefixOf, stripPrefix)
import Grader.Suite
import System.Environment (setEnv, withArgs)
import Test.Tasty hiding (defaultMain, defaultMainWithIngredients)
import Test.Tasty.Options (OptionSet)
import Test.Tasty.Providers (run)
import Test.Tasty.Runners (FailureReason (..), Ingredient, ResourceSpec (..), Result (..), TestTree (..))
import qualified Test.Tasty.Runners as Real

defaultMain :: TestTree -> IO ()
defaultMain = defaultMainWithIngredients defaultIngredients

defaultMainWithIngredients :: [Ingredient] -> TestTree -> IO ()
defaultMainWithIngredients ingredients tree = offer (zipWith test [0 ..] (leaves mempty tree))
  where
    test index (path, _) = Test path $ \settings -> do
      -- As variables, the options reach their providers with no need to import those.
      setEnv "TASTY_QUICKCHECK_REPLAY" (show (seed settings))
      mapM_ (`setEnv` if mayShrink settings then "" else "0") ["TASTY_QUICKCHECK_SHRINKS", "TASTY_HEDGEHOG_SHRINKS"]
      options <- withArgs [] (Real.parseOptions ingredients tree)
      outcome <$> snd (leaves options tree !! index)

-- | Each test's path, and the action that runs it with its resources.
leaves :: OptionSet -> TestTree -> [([String], IO Result)]
leaves options tree = case tree of
  SingleTest name test -> [([name], run options test (const (pure ())))]
  TestGroup name trees -> [(name : path, action) | (path, action) <- concatMap (leaves options) trees]
  PlusTestOptions change inner -> leaves (change options) inner
  AskOptions inner -> leaves options (inner options)
  After _ _ inner -> leaves options inner
  WithResource (ResourceSpec acquire release) inner ->
    let with resource = leaves options (inner resource)
        runAt index = bracket acquire release (\resource -> snd (with (pure resource) !! index))
        early = throwIO (userError "a resource was used outside a test")
     in [(path, runAt index) | (index, (path, _)) <- zip [0 ..] (with early)]

outcome :: Result -> Outcome
outcome result = case resultOutcome result of
  Real.Success -> Passed
  Real.Failure (TestThrewException exception) -> Threw exception
  Real.Failure _ -> failure (filter (not . isAdvice) (lines (resultDescription result)))
  where
    isAdvice line = any (`isInfixOf` line) ["--quickcheck-replay", "--hedgehog-replay"]

-- | tasty-hunit gives its place and its two sides only as text.
failure :: [String] -> Outcome
failure (first : rest)
  | (file, ':' : numbers) <- break (== ':') first,
    (line@(_ : _), ":") <- span isDigit numbers =
      assertion (Just (file, read line)) rest
failure said = assertion Nothing said

assertion :: Maybe (FilePath, Int) -> [String] -> Outcome
assertion place said = case break ("expected: " `isPrefixOf`) said of
  (message, [left, right])
    | Just sides <- (,) <$> stripPrefix "expected: " left <*> stripPrefix " but got: " right ->
        Failed place (unlines message) (Just sides)
  _ -> reported place (unlines said)
