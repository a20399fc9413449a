{-# LANGUAGE GeneralizedNewtypeDeriving #-}

-- | What a case needs as a program: a folder of its own, and someone who types its dialogue.
module Grader.Program (enterFolder, inDialogue) where

import Control.Concurrent.MVar (readMVar, swapMVar)
import Control.Exception (bracket)
import Control.Monad (void)
import Data.Word (Word8)
import Foreign.C (CInt (..), CString, throwErrnoIfMinus1_, withCAString)
import Foreign.Marshal (alloca, pokeArray, withArrayLen)
import Foreign.Ptr (plusPtr)
import Foreign.Storable (peek)
import GHC.IO.Buffer (Buffer (bufR), bufferAdd, newByteBuffer, withBuffer)
import GHC.IO.BufferedIO (BufferedIO (..))
import GHC.IO.Device (IODevice (..), IODeviceType (Stream), RawIO)
import qualified GHC.IO.FD as FD
import GHC.IO.Handle (mkFileHandle)
import GHC.IO.Handle.Types (Handle (FileHandle))
import System.IO
import System.Posix.Internals (c_read, c_write)

-- The package `directory` has these too, but would have to be loaded for every kata.
foreign import ccall unsafe "chdir" chdir :: CString -> IO CInt

foreign import ccall unsafe "getenv" getenv :: CString -> IO CString

-- | One inside the folder that GHCi started in, which is also its home.
enterFolder :: String -> IO ()
enterFolder name = do
  throwErrnoIfMinus1_ "chdir" (withCAString "HOME" getenv >>= chdir)
  throwErrnoIfMinus1_ "chdir" (withCAString name chdir)

-- | Gives one line of a file for each read, and first copies the mark before it to standard output.
newtype Typist = Typist FD.FD deriving (RawIO)

instance IODevice Typist where
  ready _ _ _ = pure True
  close _ = pure ()
  devType _ = pure Stream

instance BufferedIO Typist where
  -- A read that is larger than the buffer would go straight to the file.
  newBuffer _ = newByteBuffer 1000000
  fillReadBuffer (Typist file) buffer = do
    mark <- nextLine file
    withArrayLen mark (\count start -> void (c_write (FD.fdFD FD.stdout) start (fromIntegral count)))
    typed <- nextLine file
    withBuffer buffer (\start -> pokeArray (start `plusPtr` bufR buffer) typed)
    pure (length typed, bufferAdd (length typed) buffer)
  fillReadBuffer0 typist buffer = do
    (count, filled) <- fillReadBuffer typist buffer
    pure (if count == 0 then Nothing else Just count, filled)
  flushWriteBuffer _ = pure
  flushWriteBuffer0 _ buffer = pure (0, buffer)

-- | With its line end, and empty at the end of the file.
nextLine :: FD.FD -> IO [Word8]
nextLine file = do
  next <- alloca (\byte -> c_read (FD.fdFD file) byte 1 >>= \count -> if count == 1 then Just <$> peek byte else pure Nothing)
  case next of
    Nothing -> pure []
    Just 10 -> pure [10]
    Just byte -> (byte :) <$> nextLine file

-- | Runs the action with its streams as at a terminal.
inDialogue :: IO () -> IO ()
inDialogue action = do
  hSetBuffering stdout LineBuffering
  bracket (mkFileHandle (Typist FD.stdin) "<stdin>" ReadMode (Just utf8) noNewlineTranslation) hClose $ \typist ->
    -- `hDuplicateTo` works only between two files.
    case (stdin, typist) of
      (FileHandle _ real, FileHandle _ typed) -> bracket (readMVar typed >>= swapMVar real) (swapMVar real) (const action)
      _ -> action
