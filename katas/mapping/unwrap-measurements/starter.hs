module UnwrapMeasurements where

-- | The readings taken in one measurement.
newtype Measurement = Measurement [Int]
  deriving (Eq, Show)

-- | One measurement for each row of readings.
wrapMeasurements :: [[Int]] -> [Measurement]
wrapMeasurements rows = error "todo"

-- | The readings of each measurement.
unwrapMeasurements :: [Measurement] -> [[Int]]
unwrapMeasurements measurements = error "todo"
