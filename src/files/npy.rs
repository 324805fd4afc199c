//! NumPy's `.npy` files of numbers. The `npyz` crate refuses long doubles and the headers of
//! Python 2, and brings a parser of Python, for which the page's download has no room.

use super::FileError;
use super::FileErrorKind::{Damaged, Invalid, UnknownVersion};
use super::npy_number::{Encoding, NumberType};
use crate::words::phrase;

pub const MAGIC: &[u8] = b"\x93NUMPY";

/// NumPy itself reads no longer header unless it is told to.
const LONGEST_HEADER: usize = 10_000;

/// A view of a file's numbers. Nothing is allocated for them.
pub struct Array<'a> {
    pub shape: Vec<usize>,
    data: &'a [u8],
    number_type: NumberType,
    is_fortran: bool,
}

impl<'a> Array<'a> {
    pub fn read(bytes: &'a [u8]) -> Result<Self, FileError> {
        let (header, data) = split_header(bytes)?;
        if header.contains("'descr':[") {
            return Err(Invalid.because(phrase!("npy.structured")));
        }
        let damaged = || Damaged.because(phrase!("npy.header"));
        let field =
            |opening: &str, end: char| Some(header.split_once(opening)?.1.split_once(end)?.0);
        // Python 2 may put a u before a text, and an L after a number.
        let kind = field("'descr':'", '\'').or(field("'descr':u'", '\'')).ok_or_else(damaged)?;
        let mut number_type =
            NumberType::named(kind).ok_or_else(|| Invalid.because(phrase!("npy.type", kind)))?;
        let mut shape = Vec::new();
        for side in field("'shape':(", ')').ok_or_else(damaged)?.split_terminator(',') {
            shape.push(side.trim_end_matches(['L', 'l']).parse::<u64>().map_err(|_| damaged())?);
        }
        let is_fortran = header.contains("'fortran_order':True");
        if !is_fortran && !header.contains("'fortran_order':False") {
            return Err(damaged());
        }
        let needed =
            shape.iter().fold(number_type.size as u64, |bytes, &side| bytes.saturating_mul(side));
        if needed > data.len() as u64 {
            let shape = format!("{shape:?}");
            return Err(Damaged.because(phrase!("npy.cut-off", shape, bytes = data.len())));
        } else if needed == 0 || shape.is_empty() {
            return Err(Invalid.because(phrase!("npy.no-numbers")));
        }
        let data = &data[..needed as usize];
        if number_type.encoding == Encoding::Quadruple && number_type.looks_extended(data) {
            number_type.encoding = Encoding::Extended;
        }
        let shape = shape.into_iter().map(|side| side as usize).collect();
        Ok(Self { shape, data, number_type, is_fortran })
    }

    pub fn len(&self) -> usize {
        self.shape.iter().product()
    }

    /// The number at a position counted with the last index changing fastest.
    pub fn get(&self, mut position: usize) -> f64 {
        if self.is_fortran {
            let turn = |(rest, turned): (usize, usize), &side: &usize| {
                (rest / side, turned * side + rest % side)
            };
            position = self.shape.iter().rev().fold((position, 0), turn).1;
        }
        let size = self.number_type.size;
        self.number_type.read(&self.data[position * size..][..size])
    }
}

/// The header, without spaces and with single quotes, and the bytes after it.
fn split_header(bytes: &[u8]) -> Result<(String, &[u8]), FileError> {
    let cut_off = || Damaged.because(phrase!("file.cut-off"));
    let (length, rest) = match bytes.strip_prefix(MAGIC).unwrap_or_default() {
        [1, _, a, b, rest @ ..] => (u32::from_le_bytes([*a, *b, 0, 0]), rest),
        [2 | 3, _, a, b, c, d, rest @ ..] => (u32::from_le_bytes([*a, *b, *c, *d]), rest),
        [version @ (0 | 4..=255), ..] => {
            return Err(UnknownVersion.because(phrase!("npy.version", version)));
        }
        _ => return Err(cut_off()),
    };
    let (header, data) = rest.split_at_checked(length as usize).ok_or_else(cut_off)?;
    let header = String::from_utf8_lossy(&header[..header.len().min(LONGEST_HEADER)]);
    Ok((header.replace('"', "'").replace(char::is_whitespace, ""), data))
}

/// A file of little-endian float64, with the last index changing fastest.
pub fn write(shape: &[usize], values: impl Iterator<Item = f64>) -> Vec<u8> {
    let sides: String = shape.iter().map(|side| format!("{side}, ")).collect();
    let header = format!(
        "{:117}\n",
        format!("{{'descr': '<f8', 'fortran_order': False, 'shape': ({sides}), }}")
    );
    let mut file =
        [MAGIC, &[1, 0], &(header.len() as u16).to_le_bytes(), header.as_bytes()].concat();
    file.extend(values.flat_map(f64::to_le_bytes));
    file
}
