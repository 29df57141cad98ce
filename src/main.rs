fn main() -> std::process::ExitCode {
    pasq::main()
}
