data Balloon = Balloon

instance Weighed Balloon where
  grams _ = 2
  isBulky _ = True
