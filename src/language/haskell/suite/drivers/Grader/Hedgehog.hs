-- | Runs Hedgehog's properties where no other framework holds them.
module Grader.Hedgehog (grader'property) where

import Grader.Suite
import Hedgehog (Property, withShrinks)
import Hedgehog.Internal.Config (UseColor (..))
import Hedgehog.Internal.Property (propertyConfig, propertyTest)
import Hedgehog.Internal.Report (Report (..), Result (OK), renderResult)
import Hedgehog.Internal.Runner (checkReport)
import qualified Hedgehog.Internal.Seed as Seed

-- | Offers a @prop_@ function under its name.
grader'property :: String -> Property -> IO ()
grader'property name claim = offer [Test [name] run]
  where
    run :: Settings -> IO Outcome
    run settings = do
      let chosen = if mayShrink settings then claim else withShrinks 0 claim
          start = Seed.from (fromIntegral (seed settings))
      report <- checkReport (propertyConfig chosen) 0 start (propertyTest chosen) (const (pure ()))
      case reportStatus report of
        OK -> pure Passed
        _ -> reported Nothing <$> renderResult DisableColor Nothing report
