-- | What a copy of a solution calls to tell which branches a case takes.
module Grader.Branches (budgeted, taken) where

import Control.Monad (unless)
import Data.IORef (IORef, newIORef, readIORef, writeIORef)
import Debug.Trace (traceIO)
import System.IO.Unsafe (unsafePerformIO)
import System.Mem (enableAllocationLimit, setAllocationCounter)

-- | The sites that this case has logged.
logged :: IORef [Int]
logged = unsafePerformIO (newIORef [])
{-# NOINLINE logged #-}

taken :: Int -> a -> a
taken site value = unsafePerformIO note `seq` value
  where
    note :: IO ()
    note = do
      known <- readIORef logged
      unless (site `elem` known) $ writeIORef logged (site : known) >> traceIO ("\RStook\t" ++ show site)

-- | Starts a case. The limit ends most endless work and spares the process. The harness lifts it afterwards.
budgeted :: a -> a
budgeted value = unsafePerformIO start `seq` value
  where
    start :: IO ()
    start = writeIORef logged [] >> setAllocationCounter 30000000 >> enableAllocationLimit
