-- | Gathers a reply's words, because a write for each costs more than most solutions do.
module Grader.Outbox (Outbox, newOutbox, post, send) where

import Control.Concurrent.MVar (MVar, newMVar, withMVar)
import Control.Monad (when)
import Data.IORef (IORef, atomicModifyIORef', newIORef)
import qualified Data.List as List
import System.IO (Handle, hFlush, hPutStr)

-- | The handle is locked, so that two threads cannot send batches out of order.
data Outbox = Outbox (MVar Handle) (IORef Batch)

-- | How many words wait, and those words with the newest first.
data Batch = Batch !Int [String]

newOutbox :: Handle -> IO Outbox
newOutbox handle = Outbox <$> newMVar handle <*> newIORef (Batch 0 [])

post :: Outbox -> String -> IO ()
post outbox@(Outbox _ waiting) word = do
  count <- atomicModifyIORef' waiting (\(Batch count earlier) -> (Batch (count + 1) (word : earlier), count))
  when (count >= 2000) (send outbox "")

-- | Sends the words that wait, and then the text.
send :: Outbox -> String -> IO ()
send (Outbox lock waiting) text = withMVar lock $ \handle -> do
  batch <- atomicModifyIORef' waiting (\(Batch _ batch) -> (Batch 0 [], batch))
  hPutStr handle (List.foldl' (\later word -> ' ' : word ++ later) text batch)
  hFlush handle
