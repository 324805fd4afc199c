//! How a command fails.

/// Why a command stopped.
#[derive(Debug, thiserror::Error)]
pub enum Failure {
    /// Exits with 2.
    #[error("{0}")]
    BadInput(String),
    /// Exits with 1.
    #[error("{0}")]
    System(String),
    /// Exits with 130, as shells expect after Ctrl-C.
    #[error("{0}")]
    Interrupted(String),
}
