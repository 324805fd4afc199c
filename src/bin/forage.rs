//! The `forage` command.

fn main() -> std::process::ExitCode {
    foraging_lab::cli::main()
}
