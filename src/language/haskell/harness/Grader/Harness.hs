{-# LANGUAGE AllowAmbiguousTypes #-}
{-# LANGUAGE FlexibleInstances #-}
{-# LANGUAGE MultiParamTypeClasses #-}
{-# LANGUAGE ScopedTypeVariables #-}
{-# LANGUAGE TypeApplications #-}
{-# LANGUAGE TypeFamilies #-}
{-# LANGUAGE TypeOperators #-}
{-# LANGUAGE UndecidableInstances #-}

-- | Answers one request a line inside GHCi, and then hands GHCi its streams back.
module Grader.Harness
  ( Check,
    param,
    printing,
    returning,
    ruling,
    serve,
    module Grader.Declared,
    module Grader.Function,
    module Grader.Meter,
    -- The types of params, under names that no solution can take.
    Bool,
    Char,
    Double,
    Either,
    Int,
    Map,
    Maybe,
    String,
  )
where

import Control.Concurrent (ThreadId, forkIO, killThread, myThreadId, threadDelay)
import Control.Exception
import Control.Monad (forever, replicateM, unless, void, when, zipWithM_)
import Data.Char (digitToInt, ord)
import Data.IORef (IORef, newIORef, readIORef, writeIORef)
import qualified Data.List as List
import Data.Map (Map)
import GHC.Conc (BlockReason (..), ThreadStatus (..), disableAllocationLimit, threadStatus)
import GHC.IO.Encoding (setFileSystemEncoding, setForeignEncoding, setLocaleEncoding)
import GHC.IO.Handle (hDuplicate, hDuplicateTo)
import Grader.Backtrace
import Grader.Declared
import Grader.Function
import Grader.Meter
import Grader.Outbox
import Grader.Program
import Grader.Wire
import System.CPUTime (getCPUTime)
import System.Environment (withArgs)
import System.Exit (ExitCode (..))
import System.IO

-- | Takes its params, and then runs in a setting.
newtype Check = Check (Taker (Setting -> IO ()))

data Setting = Setting
  { emitWord :: Emit,
    -- | Gives an action the case's input and arguments. Pure calls are spared the cost.
    asProgram :: IO () -> IO ()
  }

param :: Param a => (a -> Check) -> Check
param continue = Check (taken >>= \value -> let Check rest = continue value in rest)

class Outcome s a where
  deliver :: a -> Setting -> IO ()

instance Shaped s a => Outcome s a where
  deliver value setting = put @s (emitWord setting) value

instance {-# INCOHERENT #-} Shaped s a => Outcome s (IO a) where
  deliver action setting = asProgram setting (action >>= put @s (emitWord setting))

-- | The call is a function, so that nothing holds on to its result.
returning :: forall s a. Outcome s a => (() -> a) -> Check
returning call = Check (pure (\setting -> deliver @s (call ()) setting))

{- HLINT ignore returning "Avoid lambda" -}

printing :: (() -> IO a) -> Check
printing call = Check (pure (\setting -> asProgram setting (void (call ()))))

-- | What a `requires` or an `accepts` may give.
class Ruling a where
  ruling :: a -> Either String ()

instance a ~ Bool => Ruling a where
  ruling holds = if holds then Right () else Left ""

instance {-# INCOHERENT #-} (reason ~ String, success ~ ()) => Ruling (Either reason success) where
  ruling = id

serve :: [(Int, Check)] -> IO ()
serve checks = do
  mapM_ ($ utf8) [setLocaleEncoding, setFileSystemEncoding, setForeignEncoding]
  requests <- hDuplicate stdin
  replies <- hDuplicate stdout
  -- A duplicate holds no lock on its file.
  files@[input, _, _] <- mapM (\(path, mode) -> withFile path mode hDuplicate) streamFiles
  mapM_ (`hSetBuffering` BlockBuffering Nothing) [requests, replies]
  mapM_ (`hSetNewlineMode` noNewlineTranslation) [requests, replies]
  outbox <- newOutbox replies
  isInDialogue <- newIORef False
  let resetStreams = hSeek input AbsoluteSeek 0 >> useStreams files
      answerAll = do
        numbers <- map readNumber . words <$> hGetLine requests
        unless (null numbers) $ do
          answer checks outbox isInDialogue resetStreams numbers
          -- A batch is answered in one piece.
          hasMore <- hReady requests
          unless hasMore (send outbox "")
          answerAll
  resetStreams
  -- What a case produced before it hung should reach the grader.
  flusher <- forkIO . forever $ do
    threadDelay 20000
    send outbox ""
    readIORef isInDialogue >>= (`unless` flushQuietly stdout)
  watcher <- myThreadId >>= forkIO . endLoops
  hPutStrLn replies "ready" >> hFlush replies
  answerAll
  mapM_ killThread [flusher, watcher]
  enterFolder "."
  useStreams (requests : replies : drop 2 files)
  mapM_ hClose (requests : replies : files)
  hSetBuffering stdout LineBuffering
  putStrLn "done"

-- | A value that needs itself blocks its thread for good. No other thread is at work on it, if no time is used.
endLoops :: ThreadId -> IO ()
endLoops thread = forever $ do
  before <- getCPUTime
  states <- replicateM 10 (threadDelay 20000 >> threadStatus thread)
  used <- subtract before <$> getCPUTime
  when (all (== ThreadBlocked BlockedOnBlackHole) states && used < 10000000000) (throwTo thread NonTermination)

streamFiles :: [(FilePath, IOMode)]
streamFiles = [(".stdin", ReadMode), (".stdout", AppendMode), (".stderr", AppendMode)]

-- | Also undoes whatever a solution did to the standard streams, such as closing them.
useStreams :: [Handle] -> IO ()
useStreams handles = zipWithM_ use handles [stdin, stdout, stderr] >> hSetBuffering stderr NoBuffering
  where
    use :: Handle -> Handle -> IO ()
    use source stream = do
      hDuplicateTo source stream
      hSetEncoding stream utf8
      hSetNewlineMode stream noNewlineTranslation

answer :: [(Int, Check)] -> Outbox -> IORef Bool -> IO () -> [Int] -> IO ()
answer checks outbox isInDialogue resetStreams numbers = do
  let ((nonce, index, folder, isDialogue, args), rest) = runTaker (taken @(Int, Int, String, Bool, [String])) numbers
      setting =
        Setting
          { emitWord = post outbox,
            asProgram = \action -> resetStreams >> withTypist (if null args then action else withArgs args action)
          }
      withTypist = if isDialogue then inDialogue else id
  writeIORef isInDialogue isDialogue
  unless (null folder) (enterFolder folder)
  outcome <- try (mapM_ (\(Check check) -> fst (runTaker check rest) setting) (lookup index checks) `finally` disableAllocationLimit)
  status <- either describe (const (pure "ok")) outcome
  mapM_ flushQuietly [stdout, stderr]
  post outbox ("| " ++ show nonce ++ " " ++ status ++ "\n")

describe :: SomeException -> IO String
describe exception = case (fromException exception, fromException exception) of
  (Just StackOverflow, _) -> pure "stack"
  (_, Just ExitSuccess) -> pure "exit 0"
  (_, Just (ExitFailure code)) -> pure ("exit " ++ show code)
  _ -> unwords . ("panic 0 0" :) . map (show . ord) <$> defined 2000 (withBacktrace exception)

-- | A message is the solution's too, so it may be endless, or throw in turn.
defined :: Int -> String -> IO String
defined most text = do
  next <- try (evaluate (case text of c : rest | most > 0 -> c `seq` Just (c, rest); _ -> Nothing))
  case next of
    Right (Just (c, rest)) -> (c :) <$> defined (most - 1) rest
    Right Nothing -> pure ""
    Left (_ :: SomeException) -> pure ""

flushQuietly :: Handle -> IO ()
flushQuietly = void . try @IOException . hFlush

readNumber :: String -> Int
readNumber ('-' : digits) = negate (readNumber digits)
readNumber digits = List.foldl' (\number digit -> 10 * number + digitToInt digit) 0 digits
