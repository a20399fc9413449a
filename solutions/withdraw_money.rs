pub struct Account {
    pub balance: i64,
    pub limit: i64,
}

pub enum WithdrawError {
    NotPositive,
    OverLimit { limit: i64 },
    TooLittle { missing: i64 },
}

impl Account {
    pub fn withdraw(&mut self, amount: i64) -> Result<(), WithdrawError> {
        self.balance = match self.balance - amount {
            _ if amount < 1 => Err(WithdrawError::NotPositive),
            _ if amount > self.limit => Err(WithdrawError::OverLimit { limit: self.limit }),
            left @ 0.. => Ok(left),
            short => Err(WithdrawError::TooLittle { missing: -short }),
        }?;
        Ok(())
    }
}
