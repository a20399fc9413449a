// An amount that is above both the limit and the balance gives `TooLittle`. The
// first test that fails decides the error, so keep to the task's order.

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
        if amount > self.limit && amount <= self.balance {
            return Err(WithdrawError::OverLimit { limit: self.limit });
        }
        if amount > self.balance {
            return Err(WithdrawError::TooLittle { missing: amount - self.balance });
        }
        self.balance -= amount;
        Ok(())
    }
}
