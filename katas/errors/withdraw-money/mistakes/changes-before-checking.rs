// The error is right, but the money has gone all the same. Returning an `Err`
// undoes nothing, so check first and change the balance last.

pub struct Account {
    pub balance: i64,
    pub limit: i64,
}

#[derive(Debug, PartialEq, Eq)]
pub enum WithdrawError {
    NotPositive,
    OverLimit { limit: i64 },
    TooLittle { missing: i64 },
}

impl Account {
    pub fn withdraw(&mut self, amount: i64) -> Result<(), WithdrawError> {
        if amount <= 0 {
            return Err(WithdrawError::NotPositive);
        }
        if amount > self.limit {
            return Err(WithdrawError::OverLimit { limit: self.limit });
        }
        self.balance -= amount;
        if self.balance < 0 {
            return Err(WithdrawError::TooLittle { missing: -self.balance });
        }

        Ok(())
    }
}
