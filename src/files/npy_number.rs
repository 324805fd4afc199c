//! NumPy's types of numbers: booleans, integers and floats of every size, in both byte orders.

/// The bias of the exponent in both kinds of long double.
const LONG_BIAS: i32 = 16_383;

#[derive(Clone, Copy)]
pub struct NumberType {
    pub encoding: Encoding,
    /// The bytes of one number.
    pub size: usize,
    is_big_endian: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Encoding {
    Boolean,
    Unsigned,
    Signed,
    Half,
    Single,
    Double,
    /// The long double of x86: 80 bits, and then padding.
    Extended,
    /// The long double of most other processors.
    Quadruple,
}

impl NumberType {
    /// The type with a name like `<f8`, if it is one of real numbers.
    pub fn named(name: &str) -> Option<Self> {
        let code = name.trim_start_matches(['<', '>', '|', '=']);
        let encoding = match code {
            "b1" => Encoding::Boolean,
            "u1" | "u2" | "u4" | "u8" => Encoding::Unsigned,
            "i1" | "i2" | "i4" | "i8" => Encoding::Signed,
            "f2" => Encoding::Half,
            "f4" => Encoding::Single,
            "f8" => Encoding::Double,
            "f12" => Encoding::Extended,
            "f16" => Encoding::Quadruple,
            _ => return None,
        };
        Some(Self { encoding, size: code[1..].parse().ok()?, is_big_endian: name.starts_with('>') })
    }

    /// Whether these numbers are long doubles of x86. Both kinds are called `f16`, so only the
    /// bits can tell: on x86 the leading 1 of every number is stored.
    pub fn looks_extended(self, data: &[u8]) -> bool {
        let mut has_any = false;
        for bytes in data.chunks(self.size) {
            let bits = self.bits(bytes);
            let digits = bits as u64;
            let exponent = (bits >> 64) as i32 & 0x7fff;
            if digits == 0 && exponent == 0 {
                continue;
            }
            let is_usual = exponent == 0x7fff || (exponent - LONG_BIAS).abs() <= f64::MAX_EXP;
            if digits >> 63 == 0 || !is_usual {
                return false;
            }
            has_any = true;
        }
        has_any
    }

    /// The number in these [`Self::size`] bytes.
    pub fn read(self, bytes: &[u8]) -> f64 {
        let bits = self.bits(bytes);
        match self.encoding {
            Encoding::Boolean => f64::from(bits != 0),
            Encoding::Unsigned => bits as u64 as f64,
            Encoding::Signed => {
                let unused = 64 - 8 * self.size;
                ((bits as i64) << unused >> unused) as f64
            }
            Encoding::Half => float(bits, 5, 10),
            Encoding::Single => f32::from_bits(bits as u32).into(),
            Encoding::Double => f64::from_bits(bits as u64),
            Encoding::Extended => {
                let without_leading_one = bits >> 64 << 63 | bits & ((1 << 63) - 1);
                float(without_leading_one, 15, 63)
            }
            Encoding::Quadruple => float(bits, 15, 112),
        }
    }

    fn bits(self, bytes: &[u8]) -> u128 {
        let append = |bits: u128, &byte: &u8| bits << 8 | u128::from(byte);
        if self.is_big_endian {
            bytes.iter().fold(0, append)
        } else {
            bytes.iter().rev().fold(0, append)
        }
    }
}

/// An IEEE 754 number of a size that Rust has no type for.
fn float(bits: u128, exponent_bits: i32, fraction_bits: i32) -> f64 {
    let highest = (1 << exponent_bits) - 1;
    let exponent = (bits >> fraction_bits) as i32 & highest;
    let fraction = libm::scalbn((bits & ((1 << fraction_bits) - 1)) as f64, -fraction_bits);
    let bias = highest / 2;
    let magnitude = if exponent == highest {
        if fraction == 0.0 { f64::INFINITY } else { f64::NAN }
    } else if exponent == 0 {
        libm::scalbn(fraction, 1 - bias)
    } else {
        libm::scalbn(1.0 + fraction, exponent - bias)
    };
    let is_negative = bits >> (exponent_bits + fraction_bits) & 1 == 1;
    if is_negative { -magnitude } else { magnitude }
}
