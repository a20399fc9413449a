unpacked :: Parcel a -> (a, Bool)
unpacked (Parcel value sticker) = (value, sticker)
