//! Whether a quick way still pays.
//!
//! A skip, or an attempt at a candidate, is quicker than the engine that it stands in for only
//! if the text suits it. So a search keeps account: the quick way earns for the bytes that it
//! passes, and spends for the work that it does. Once it is in debt it *pauses*, and the slower,
//! linear engine reads at least as many bytes as were owed. The quick way can thus never cost
//! more than a fixed multiple of the text.

/// What a skip or a short attempt costs, in bytes of the plain loop.
pub const SKIP: usize = 8;

/// The bytes in a pause. It doubles each time, so that text which never suits is soon left alone.
const FIRST_PAUSE: usize = 32;
const LONGEST_PAUSE: usize = 4096;

#[derive(Clone, Copy)]
pub struct Account {
    balance: isize,
    /// What it starts with, and has again after a pause.
    allowance: isize,
    next_pause: usize,
    /// The quick way is off before this position.
    pub paused_until: usize,
    /// Just past the prefilter's last candidate. To find that again and again would be quadratic.
    pub unscanned: usize,
    /// How far the attempts have read.
    pub read: usize,
    /// Where a program that has given up may have its next turn.
    pub simulated_until: usize,
}

impl Account {
    #[inline(always)]
    pub const fn new(allowance: usize, paused_until: usize) -> Self {
        Account {
            balance: allowance as isize,
            allowance: allowance as isize,
            next_pause: FIRST_PAUSE,
            paused_until,
            unscanned: 0,
            read: 0,
            simulated_until: 0,
        }
    }

    /// An account in bytes of the plain loop, which allows two skips that gain nothing.
    #[inline(always)]
    pub const fn for_skips(paused_until: usize) -> Self {
        Account::new(2 * SKIP, paused_until)
    }

    #[inline(always)]
    pub fn earn(&mut self, amount: usize) {
        self.balance = self.balance.saturating_add_unsigned(amount);
    }

    /// Gives whether it is still in credit.
    #[inline(always)]
    pub fn spend(&mut self, amount: usize) -> bool {
        self.balance = self.balance.wrapping_sub(amount as isize);
        self.balance >= 0
    }

    /// Books work that passed from `from` to `to`, and pauses there if that leaves a debt.
    #[inline(always)]
    pub fn book(&mut self, from: usize, to: usize, cost: usize) {
        // Little is saved up, so that text which turns bad is soon noticed.
        let earned = self.balance.wrapping_add(to.wrapping_sub(from) as isize);
        self.balance = earned.min(16 * self.allowance);
        if !self.spend(cost) {
            self.pause(to);
        }
    }

    #[inline(always)]
    pub fn pause(&mut self, at: usize) {
        let owed = self.balance.min(0).unsigned_abs();
        let until = at.saturating_add(self.next_pause.max(owed));
        self.paused_until = self.paused_until.max(until);
        self.next_pause = LONGEST_PAUSE.min(2 * self.next_pause);
        self.balance = self.allowance;
    }
}
