{-# LANGUAGE AllowAmbiguousTypes #-}
{-# LANGUAGE FlexibleInstances #-}
{-# LANGUAGE MonoLocalBinds #-}
{-# LANGUAGE MultiParamTypeClasses #-}
{-# LANGUAGE ScopedTypeVariables #-}
{-# LANGUAGE TypeApplications #-}
{-# LANGUAGE UndecidableInstances #-}

-- | Measures the work of a call: the bytes that it allocates, and its nanoseconds of CPU time.
module Grader.Meter (metered, meteredAlone) where

import Control.Monad (join)
import Grader.Wire (Shaped (..))
import System.CPUTime (getCPUTime)
import System.Mem (getAllocationCounter, performMinorGC)

class Runnable s a where
  -- | Runs a call, and gives the action that evaluates all of its result.
  run :: a -> IO (IO ())

instance Shaped s a => Runnable s a where
  run = pure . put @s (const (pure ()))

instance {-# INCOHERENT #-} Shaped s a => Runnable s (IO a) where
  run = fmap (put @s (const (pure ())))

-- | Includes a pass over the lazy input, and one over the result.
metered :: forall s a. Runnable s a => (() -> a) -> IO [Int]
metered call = listed . fst <$> workOf (join (run @s (call ())))
  where
    listed :: (Int, Int) -> [Int]
    listed (bytes, time) = [bytes, time]

-- | Leaves both passes out: a first call evaluates the input, and a second walk over the result is taken off.
meteredAlone :: forall s a. Runnable s a => (() -> a) -> IO [Int]
meteredAlone call = do
  join (run @s (call ()))
  ((bytes, time), walk) <- workOf (run @s (call ()) >>= \walk -> walk <$ walk)
  ((walkBytes, walkTime), ()) <- workOf walk
  -- The difference of two similar times would be noise.
  pure [max 0 (bytes - walkBytes), if time > 4 * walkTime then time else 0]

workOf :: IO a -> IO ((Int, Int), a)
workOf action = do
  -- With an empty nursery, most calls end before the next collection.
  performMinorGC
  started <- getCPUTime
  before <- getAllocationCounter
  result <- action
  after <- getAllocationCounter
  ended <- getCPUTime
  pure ((fromIntegral (before - after), fromInteger ((ended - started) `div` 1000)), result)
