//! Enums whose values have names, as a button's `data-action` or a field's value gives them.

/// Defines an enum and makes it a [`Choice`](crate::settings::Choice).
macro_rules! choices {
    ($(#[$about:meta])* pub enum $name:ident { $($(#[$note:meta])* $value:ident = $text:literal,)+ }) => {
        $(#[$about])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $name {
            $($(#[$note])* $value,)+
        }

        impl $crate::settings::Choice for $name {
            const ALL: &'static [Self] = &[$(Self::$value),+];
            const NAMES: &'static [&'static str] = &[$($text),+];
        }
    };
}
pub(crate) use choices;
