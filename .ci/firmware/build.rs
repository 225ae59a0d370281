//! Only the firmware that runs needs a memory map. The others keep their relocations, which show
//! every reference from one function to another.

fn main() {
    println!("cargo::rustc-link-arg-bin=light=-Tlink.x");
    for binary in ["blocking-calls", "async-calls", "planted-panic"] {
        println!("cargo::rustc-link-arg-bin={binary}=--emit-relocs");
    }
}
