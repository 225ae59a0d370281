//! Declarations that would otherwise be written once a type.

/// A `bitflags` set with the usual derives and `defmt` support.
macro_rules! flag_set {
    ($(#[$meta:meta])* pub struct $name:ident: $bits:ty { $($flags:tt)* }) => {
        bitflags::bitflags! {
            $(#[$meta])*
            #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
            pub struct $name: $bits { $($flags)* }
        }

        #[cfg(feature = "defmt")]
        impl defmt::Format for $name {
            fn format(&self, formatter: defmt::Formatter<'_>) {
                defmt::write!(formatter, "{=str}({:#b})", stringify!($name), self.bits());
            }
        }
    };
}
pub(crate) use flag_set;
