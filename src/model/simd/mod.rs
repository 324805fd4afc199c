//! Vectors of 32-bit lanes, one agent to a lane, at whatever width the processor has.
//!
//! Every operation is exact integer arithmetic or a single IEEE operation, so all widths give the
//! same bits. Code that is generic over [`Lanes`] must be `#[inline(always)]` and must not put
//! vector operations in closures: it gets the wider instructions only by being inlined into the
//! function that [`Width::run`] picks.

mod column;
mod four;
mod lanes;
#[cfg(target_arch = "x86_64")]
mod x86;

pub(crate) use column::{Block, Column, WIDEST};
pub(crate) use lanes::{Kernel, Lanes, Reals};

/// A vector width that this processor has. It changes the speed and never the result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Width(Instructions);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Instructions {
    Baseline,
    #[cfg(target_arch = "x86_64")]
    Wide(x86::Detected),
}

impl Width {
    /// Every width of this processor, narrowest first.
    pub fn available() -> Vec<Self> {
        let widths = std::iter::once(Instructions::Baseline);
        #[cfg(target_arch = "x86_64")]
        let widths = widths.chain(x86::Detected::all().map(Instructions::Wide));
        widths.map(Self).collect()
    }

    /// The widest of them.
    pub fn widest() -> Self {
        Self::available().pop().unwrap_or(Self(Instructions::Baseline))
    }

    /// The name of the instruction set.
    pub fn name(self) -> &'static str {
        match self.0 {
            #[cfg(target_arch = "x86_64")]
            Instructions::Wide(detected) => detected.name(),
            Instructions::Baseline => four::INSTRUCTIONS,
        }
    }

    /// How many agents one vector holds.
    pub fn lanes(self) -> usize {
        struct Count;
        impl Kernel for Count {
            type Output = usize;
            fn run<L: Lanes>(self) -> usize {
                L::WIDTH
            }
        }
        self.run(Count)
    }

    pub(crate) fn run<K: Kernel>(self, kernel: K) -> K::Output {
        match self.0 {
            #[cfg(target_arch = "x86_64")]
            Instructions::Wide(detected) => detected.run(kernel),
            Instructions::Baseline => kernel.run::<wide::i32x4>(),
        }
    }
}
