//! A program as Rust or C.

use lp5xxx::Engine;

use super::{rows, starts};
use crate::chip::Chip;
use crate::led_map;
use crate::program::Program;

pub fn rust(program: &Program, name: &str) -> String {
    let list = |words: &[u16], indent: &str| -> String {
        if words.is_empty() {
            return format!("{indent}&[],\n");
        }
        let rows: String = rows(words, 8, &format!("{indent}    "), |word: u16| {
            format!("0x{word:04X},")
        });
        format!("{indent}&[\n{rows}{indent}],\n")
    };
    let arguments: String = match program.as_paged() {
        Some(paged) => {
            let starts: [Option<u8>; 3] =
                Engine::ALL.map(|engine: Engine| paged.start_address(engine));
            format!("\n{}    {starts:?},\n", list(paged.words(), "    "))
        }
        None => {
            let lists: [String; 3] =
                Engine::ALL.map(|engine: Engine| list(program.words(engine), "    "));
            format!("[\n{}]", lists.concat())
        }
    };
    let with_map: String = match program.special_led_map() {
        Some(map) => format!(
            ".with_led_map(lp5xxx::lp5562::LedMap::from_bits(0x{:02X}))",
            map.bits()
        ),
        None => String::new(),
    };
    let chip: Chip = program.chip();
    let path: &str = match chip {
        Chip::Lp5521 => "lp5xxx::lp5521::Program",
        Chip::Lp5523 | Chip::Lp55231 => "lp5xxx::lp5523::Program",
        Chip::Lp5562 => "lp5xxx::lp5562::Program",
    };
    let name: String = identifier(name).to_uppercase();
    format!(
        "/// An {chip} program, written by `lp5xxx`.
pub const {name}: {path} = match {path}::from_words({arguments}) {{
    Ok(program) => program{with_map},
    Err(_) => panic!(\"these words are not an {chip} program\"),
}};
"
    )
}

pub fn c(program: &Program, name: &str) -> String {
    let name: String = identifier(name);
    let array = |suffix: &str, words: &[u16]| -> String {
        let rows: String = rows(words, 4, "    ", |word: u16| {
            format!("0x{:02X}, 0x{:02X},", word >> 8, word & 0xFF)
        });
        format!(
            "\nconst uint8_t {name}_{suffix}[{}] = {{\n{rows}}};\n",
            2 * words.len()
        )
    };
    let mut text: String = format!(
        "/* An {} program, written by lp5xxx. Each word has its high byte first. */\n\
         #include <stdint.h>\n",
        program.chip()
    );
    match program.as_paged() {
        // C has no empty arrays.
        Some(paged) if paged.is_empty() => {}
        Some(paged) => text += &array("code", paged.words()),
        None => text.extend(program.engines().map(|engine: Engine| {
            array(&format!("engine{}", engine.number()), program.words(engine))
        })),
    }
    for (engine, start) in starts(program) {
        text += &format!(
            "const uint8_t {name}_engine{}_start = {start};\n",
            engine.number()
        );
    }
    if let Some(map) = program.special_led_map() {
        text += &format!(
            "\n/* Write this to register 70h. It has the outputs follow these engines: {}. */\n\
             const uint8_t {name}_led_map = 0x{:02X};\n",
            led_map::show(map),
            map.bits()
        );
    }
    text
}

/// `name`, cut down to lower-case letters, digits and single underscores, with a letter first.
fn identifier(name: &str) -> String {
    let mut parts: Vec<&str> = name
        .split(|c: char| !c.is_ascii_alphanumeric())
        .filter(|part: &&str| !part.is_empty())
        .collect();
    if !parts
        .first()
        .is_some_and(|first: &&str| first.starts_with(char::is_alphabetic))
    {
        parts.insert(0, "program");
    }
    parts.join("_").to_lowercase()
}
