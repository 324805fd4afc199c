//! Whom the lesson or the board is shown to, as a link's `for` says.

use crate::files::Link;
use crate::web::browser::notice;
use crate::words::say;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Audience {
    Teachers,
    Pupils,
}

impl Audience {
    /// A link that names nobody is for teachers.
    pub fn take(link: &mut Link) -> Self {
        match link.take("for").unwrap_or_default().to_ascii_lowercase().as_str() {
            "pupils" => Self::Pupils,
            "teachers" | "" => Self::Teachers,
            name => {
                notice::problem(&say!("lesson.unknown-audience", name));
                Self::Teachers
            }
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Teachers => "teachers",
            Self::Pupils => "pupils",
        }
    }
}
