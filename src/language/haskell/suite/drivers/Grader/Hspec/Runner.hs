{-# LANGUAGE FlexibleInstances #-}
{-# LANGUAGE MultiParamTypeClasses #-}
{-# LANGUAGE TypeFamilies #-}

-- | Stands in for "Test.Hspec.Runner". The real runner still runs each test, with its hooks.
module Grader.Hspec.Runner (module Test.Hspec.Runner, hspec, hspecWith, hspecResult, hspecWithResult, runSpec) where

import Control.Monad (void)
import Data.Foldable (toList)
import Data.IORef (modifyIORef, newIORef, readIORef)
import Data.Maybe (fromMaybe, listToMaybe)
import Data.Traversable (mapAccumL)
import Grader.Suite
import qualified Test.Hspec.Core.Format as Format
import Test.Hspec.Core.Spec (Item (..), Location (..), Spec, SpecTree, Tree (..), fromSpecList, runSpecM)
import Test.Hspec.Runner hiding (hspec, hspecResult, hspecWith, hspecWithResult, runSpec)
import qualified Test.Hspec.Runner as Real

hspec :: Spec -> IO ()
hspec = hspecWith defaultConfig

hspecWith :: Config -> Spec -> IO ()
hspecWith config = void . hspecWithResult config

hspecResult :: Spec -> IO Summary
hspecResult = hspecWithResult defaultConfig

runSpec :: Spec -> Config -> IO Summary
runSpec = flip hspecWithResult

hspecWithResult :: Config -> Spec -> IO Summary
hspecWithResult config spec = do
  forest <- forestOf <$> runSpecM spec
  let items = concatMap (leaves []) forest
      hasFocus = any (itemIsFocused . snd) items
      isChosen (path, item) =
        (itemIsFocused item || not hasFocus)
          && all ($ path) (configFilterPredicate config)
          && not (any ($ path) (configSkipPredicate config))
      test index (groups, name) = Test (groups ++ [name]) (run config (only index forest))
  offer [test index (fst leaf) | (index, leaf) <- zip [0 ..] items, isChosen leaf]
  pure mempty

-- | From hspec 2.10, the trees come in a pair.
class HasForest a where
  forestOf :: a -> [SpecTree ()]

instance a ~ SpecTree () => HasForest [a] where
  forestOf = id

instance HasForest b => HasForest (a, b) where
  forestOf = forestOf . snd

leaves :: [String] -> SpecTree () -> [(Path, Item ())]
leaves groups tree = case tree of
  Node name trees -> concatMap (leaves (groups ++ [name])) trees
  NodeWithCleanup _ _ trees -> concatMap (leaves groups) trees
  Leaf item -> [((groups, itemRequirement item), item)]

-- | The runner leaves out all but the focused item.
only :: Int -> [SpecTree ()] -> Spec
only wanted = fromSpecList . snd . mapAccumL (mapAccumL focus) 0
  where
    focus index item = (index + 1, item {itemIsFocused = index == wanted})

run :: Config -> Spec -> Settings -> IO Outcome
run config spec settings = do
  results <- newIORef []
  let record (Format.ItemDone _ item) = modifyIORef results (++ [outcome item])
      record _ = pure ()
  _ <-
    Real.runSpec
      spec
      defaultConfig
        { configFormat = Just (const (pure record)),
          configQuickCheckSeed = Just (fromMaybe (toInteger (seed settings)) (configQuickCheckSeed config)),
          configQuickCheckMaxSuccess = configQuickCheckMaxSuccess config,
          configQuickCheckMaxDiscardRatio = configQuickCheckMaxDiscardRatio config,
          configQuickCheckMaxSize = configQuickCheckMaxSize config,
          configQuickCheckMaxShrinks = if mayShrink settings then configQuickCheckMaxShrinks config else Just 0
        }
  outcomes <- readIORef results
  -- A hook that fails after the test is a result of its own.
  pure $ case (filter (not . isPassed) outcomes, outcomes) of
    (first : _, _) -> first
    (_, []) -> Failed Nothing "hspec did not run the test." Nothing
    _ -> Passed
  where
    isPassed Passed = True
    isPassed _ = False

outcome :: Format.Item -> Outcome
outcome item = case Format.itemResult item of
  Format.Success -> Passed
  Format.Pending _ _ -> Pending
  Format.Failure location reason -> failure (placeOf location) reason
  where
    placeOf location =
      listToMaybe [(locationFile it, locationLine it) | it <- toList location ++ toList (Format.itemLocation item)]

failure :: Maybe (FilePath, Int) -> Format.FailureReason -> Outcome
failure place reason = case reason of
  Format.ExpectedButGot message expected actual -> Failed place (fromMaybe "" message) (Just (expected, actual))
  Format.Error _ exception -> Threw exception
  Format.NoReason -> Failed place "The test gave False." Nothing
  -- Newer versions have more constructors that hold a text.
  _ -> reported place (concatMap fst (reads (dropWhile (/= '"') (show reason)) :: [(String, String)]))
