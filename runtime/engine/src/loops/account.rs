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
/// It starts afresh once the quick way has saved up all that it may.
const FIRST_PAUSE: usize = 32;
const LONGEST_PAUSE: usize = 4096;

#[derive(Clone, Copy)]
pub struct Account {
    balance: isize,
    /// What it starts with.
    allowance: isize,
    next_pause: usize,
    /// The quick way is off before this position.
    pub paused_until: usize,
    /// Just past the prefilter's last candidate. To find that again and again would be quadratic.
    pub unscanned: usize,
    /// How far the attempts have read.
    pub read: usize,
    /// Where attempts that have given up may have their next turn.
    pub next_attempt: usize,
    pub contest: Contest,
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
            next_attempt: 0,
            contest: Contest::NEW,
        }
    }

    /// An account in bytes of the plain loop, which allows two skips that gain nothing.
    #[inline(always)]
    pub const fn for_skips(paused_until: usize) -> Self {
        Account::new(2 * SKIP, paused_until)
    }

    /// The same for a search from `at`. Skips that are not expected to pay start with a pause of `delay`.
    #[inline(always)]
    pub fn delayed(at: usize, delay: usize) -> Self {
        let mut account = Account::for_skips(at.saturating_add(delay));
        if delay != 0 {
            (account.balance, account.next_pause) = (0, LONGEST_PAUSE.min(delay) * 2);
        }
        account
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
        if earned > self.balance {
            self.next_pause = FIRST_PAUSE;
        }
        if !self.spend(cost) {
            self.pause(to);
            // On text that does not suit it, one try for each pause is enough.
            self.balance = 0;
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

/// The candidates after which a search compares its two prefilters.
const ROUND: u8 = 4;

/// What those cost, in cycles, times the bytes in a KiB.
const ROUND_COST: u32 = ROUND as u32 * 45 * 1024;

/// Which of two prefilters suits the text. `\w+@\w+\.com` has one for `.com` and one for `@`, and
/// either may be common. Each finds every match, so a search can use whichever has been cheaper.
#[derive(Clone, Copy)]
pub struct Contest {
    /// Whether the second is in use.
    pub swapped: bool,
    /// In this round, the candidates and the bytes that were skipped.
    /// The count stays at a full round only after `forfeit`, which ends the contest.
    candidates: u8,
    skipped: u16,
    /// What the other's candidates cost for each KiB when it last ran. That fades, so it gets another try.
    rival: u32,
}

impl Contest {
    const NEW: Contest = Contest {
        swapped: false,
        candidates: 0,
        skipped: 0,
        rival: 0,
    };

    /// Leaves the rest of the search to the first. If the second had another try, it could scan the same text again.
    #[inline(always)]
    pub fn forfeit(&mut self) {
        (self.swapped, self.candidates) = (false, ROUND);
    }

    /// Notes a candidate. `scans` is what each prefilter costs for a KiB that has none.
    #[inline(always)]
    pub fn note(&mut self, scans: [usize; 2], skipped: usize) {
        if self.candidates == ROUND {
            return;
        }
        self.skipped = self
            .skipped
            .saturating_add(skipped.try_into().unwrap_or(u16::MAX));
        self.candidates += 1;
        if self.candidates == ROUND {
            let (own, other) = (
                scans[usize::from(self.swapped)],
                scans[usize::from(!self.swapped)],
            );
            let candidates = ROUND_COST / (u32::from(self.skipped) + 1);
            let swaps = own as u32 + candidates > other as u32 + self.rival;
            *self = Contest {
                swapped: self.swapped != swaps,
                rival: if swaps {
                    candidates
                } else {
                    self.rival - self.rival / 16
                },
                ..Contest::NEW
            };
        }
    }
}
