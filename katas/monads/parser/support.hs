import Control.Applicative ((<|>))
import qualified Data.Char
import qualified Data.List

oneDigit :: Parser Int
oneDigit = Parser readDigit
  where
    readDigit (c : rest) | Data.Char.isDigit c = Just (Data.Char.digitToInt c, rest)
    readDigit _ = Nothing

nextChars :: Int -> Parser String
nextChars count = Parser $ \input ->
  if length input < count then Nothing else Just (splitAt count input)

exactly :: String -> Parser String
exactly wanted = Parser $ \input -> do
  rest <- Data.List.stripPrefix wanted input
  Just (wanted, rest)
