-- A row with no readings is lost when you wrap it, so unwrapping cannot bring
-- it back. An empty measurement is still a measurement.

module UnwrapMeasurements where

newtype Measurement = Measurement [Int]
  deriving (Eq, Show)

wrapMeasurements :: [[Int]] -> [Measurement]
wrapMeasurements rows = [Measurement (reading : rest) | reading : rest <- rows]

unwrapMeasurements :: [Measurement] -> [[Int]]
unwrapMeasurements = map (\(Measurement readings) -> readings)
