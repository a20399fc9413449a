pub struct Account {
    pub balance: i64,
    /// The most that one withdrawal may take.
    pub limit: i64,
}

#[derive(Debug, PartialEq, Eq)]
pub enum WithdrawError {
    NotPositive,
    OverLimit { limit: i64 },
    TooLittle { missing: i64 },
}

impl Account {
    /// Takes the amount out, or changes nothing and says why.
    pub fn withdraw(&mut self, amount: i64) -> Result<(), WithdrawError> {
        if amount <= 0 {
            return Err(WithdrawError::NotPositive);
        }
        if amount > self.limit {
            return Err(WithdrawError::OverLimit { limit: self.limit });
        }
        if amount > self.balance {
            return Err(WithdrawError::TooLittle { missing: amount - self.balance });
        }
        self.balance -= amount;
        Ok(())
    }
}
