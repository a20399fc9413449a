-- | Stands in for "Test.Tasty.Runners".
module Grader.Tasty.Runners (module Test.Tasty.Runners, defaultMainWithIngredients) where

import Grader.Tasty (defaultMainWithIngredients)
import Test.Tasty.Runners hiding (defaultMainWithIngredients)
