//! Links with `cortex-m-rt`'s script. `embassy-stm32` provides the memory map.

fn main() {
    println!("cargo::rustc-link-arg-bins=-Tlink.x");
}
