import Sample
import Sums
import Test.Hspec

main :: IO ()
main = hspec $ do
  it "total" $ total sample `shouldBe` 4
  it "size" $ size sample `shouldBe` 2
  it "bonus" $ size [] `shouldBe` 1
