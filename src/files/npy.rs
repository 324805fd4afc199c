//! NumPy's `.npy` files of numbers. The crates for this bring a Python parser, which the page's
//! download has no room for.

pub const MAGIC: &[u8] = b"\x93NUMPY";

/// A view of a file's numbers. Nothing is allocated for them.
pub struct Array<'a> {
    pub shape: Vec<usize>,
    data: &'a [u8],
    size: usize,
    is_float: bool,
    is_big_endian: bool,
    is_fortran: bool,
}

impl<'a> Array<'a> {
    pub fn read(bytes: &'a [u8]) -> Result<Self, String> {
        let (length, rest) = match bytes.strip_prefix(MAGIC).unwrap_or_default() {
            [1, _, a, b, rest @ ..] => (u32::from_le_bytes([*a, *b, 0, 0]), rest),
            [2 | 3, _, a, b, c, d, rest @ ..] => (u32::from_le_bytes([*a, *b, *c, *d]), rest),
            [version @ (0 | 4..=255), ..] => {
                return Err(format!("it has the unknown NumPy format version {version}"));
            }
            _ => return Err("it is cut off".into()),
        };
        let (header, data) = rest.split_at_checked(length as usize).ok_or("it is cut off")?;
        let header = String::from_utf8_lossy(&header[..header.len().min(4096)])
            .replace('"', "'")
            .replace(' ', "");
        let field =
            |opening: &str, end: char| Some(header.split_once(opening)?.1.split_once(end)?.0);
        let damaged = "its NumPy header is damaged";
        let kind = field("'descr':'", '\'').ok_or(damaged)?;
        let (is_float, size) = match kind.trim_start_matches(['<', '>']) {
            "f8" => (true, 8),
            "f4" => (true, 4),
            "i8" => (false, 8),
            "i4" => (false, 4),
            _ => return Err(format!("it holds values of the type {kind}, not float64 or float32")),
        };
        let sides =
            field("'shape':(", ')').ok_or(damaged)?.split(',').filter(|side| !side.is_empty());
        let shape: Vec<u64> =
            sides.map(str::parse).collect::<Result<_, _>>().map_err(|_| damaged)?;
        let needed = shape.iter().fold(size as u64, |bytes, &side| bytes.saturating_mul(side));
        if needed > data.len() as u64 {
            return Err(format!(
                "it is cut off: its header claims the shape {shape:?}, and only {} bytes follow",
                data.len()
            ));
        } else if needed == 0 || shape.is_empty() {
            return Err("it holds no array of numbers".into());
        }
        Ok(Self {
            shape: shape.into_iter().map(|side| side as usize).collect(),
            data,
            size,
            is_float,
            is_big_endian: kind.starts_with('>'),
            is_fortran: header.contains("'fortran_order':True"),
        })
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
        let bytes = self.data[position * self.size..][..self.size].iter();
        let append = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
        let bits =
            if self.is_big_endian { bytes.fold(0, append) } else { bytes.rev().fold(0, append) };
        match (self.is_float, self.size) {
            (true, 8) => f64::from_bits(bits),
            (true, _) => f32::from_bits(bits as u32).into(),
            (false, 8) => bits as i64 as f64,
            (false, _) => (bits as i32).into(),
        }
    }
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
