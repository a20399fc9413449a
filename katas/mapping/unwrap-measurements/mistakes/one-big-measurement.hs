-- All the readings end up in a single measurement, so nothing records where one
-- row ended and the next began. Each row needs a wrapper of its own.

module UnwrapMeasurements where

newtype Measurement = Measurement [Int]
  deriving (Eq, Show)

wrapMeasurements :: [[Int]] -> [Measurement]
wrapMeasurements rows = [Measurement (concat rows)]

unwrapMeasurements :: [Measurement] -> [[Int]]
unwrapMeasurements = map (\(Measurement readings) -> readings)
