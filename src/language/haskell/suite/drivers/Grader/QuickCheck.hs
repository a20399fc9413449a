-- | Stands in for "Test.QuickCheck", so that a property which a @main@ checks by itself is a test too.
module Grader.QuickCheck
  ( module Test.QuickCheck,
    quickCheck,
    quickCheckWith,
    quickCheckResult,
    quickCheckWithResult,
    verboseCheck,
    grader'property,
  )
where

import Control.Monad (void)
import Grader.Suite
import Test.QuickCheck hiding (quickCheck, quickCheckResult, quickCheckWith, quickCheckWithResult, verboseCheck)
import qualified Test.QuickCheck as Real
import Test.QuickCheck.Random (mkQCGen)

quickCheck, verboseCheck :: Testable a => a -> IO ()
quickCheck = quickCheckWith stdArgs
verboseCheck = quickCheck

quickCheckWith :: Testable a => Args -> a -> IO ()
quickCheckWith args = void . quickCheckWithResult args

quickCheckResult :: Testable a => a -> IO Result
quickCheckResult = quickCheckWithResult stdArgs

quickCheckWithResult :: Testable a => Args -> a -> IO Result
quickCheckWithResult args claim = do
  isInside <- isInsideTest
  if isInside
    then Real.quickCheckWithResult args {replay = Just (mkQCGen 0, 0)} claim
    else offer [test args "property" claim] >> Real.quickCheckWithResult args {chatty = False} (once True)

-- | Offers a @prop_@ function under its name.
grader'property :: Testable a => String -> a -> IO ()
grader'property name claim = offer [test stdArgs name claim]

test :: Testable a => Args -> String -> a -> Test
test args name claim = Test [name] $ \settings -> do
  let shrinks = if mayShrink settings then maxShrinks args else 0
      quiet = args {replay = Just (mkQCGen (seed settings), 0), maxShrinks = shrinks, chatty = False}
  result <- Real.quickCheckWithResult quiet claim
  pure (if isSuccess result then Passed else reported Nothing (output result))
