module ClockHour where

-- | The hour, from 0 to 23, that comes `shift` hours after `hour`.
clockHour :: Int -> Int -> Int
clockHour hour shift = error "todo"
