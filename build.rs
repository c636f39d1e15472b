//! Rebuilds the binary when a bundled program or tablet is added or removed.

fn main() {
    println!("cargo::rerun-if-changed=programs");
    println!("cargo::rerun-if-changed=tablets");
}
