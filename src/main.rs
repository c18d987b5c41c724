//! The `evodoku` program. Its commands are in the library's `cli` module.

fn main() -> std::process::ExitCode {
    evodoku::cli::main()
}
