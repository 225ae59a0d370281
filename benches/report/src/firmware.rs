//! Building Cortex-M0 firmware and sizing it.

use std::cell::{OnceCell, RefCell};
use std::collections::HashMap;
use std::fs;
use std::process::{Command, Output, Stdio};

use crate::Result;

const BUILT: &str = "target/extra/thumbv6m-none-eabi/release";
const KEPT: &str = "target/costs";

#[derive(Clone, Copy)]
pub struct Size {
    pub flash: u32,
    pub statics: u32,
}

/// A driver's state, or the future of one of its methods less the HAL's own.
pub struct Item {
    pub driver: String,
    pub name: String,
    pub bytes: u32,
}

/// Builds each job's firmware when it is first asked for.
#[derive(Default)]
pub struct Builds {
    sizes: RefCell<HashMap<String, Size>>,
    items: OnceCell<Vec<Item>>,
}

impl Builds {
    /// What `job` adds to the same firmware without a driver.
    pub fn size(&self, job: &str) -> Result<Size> {
        let is_async: bool = job.ends_with("-async");
        let without: Size = self.whole(if is_async { "nothing-async" } else { "nothing" })?;
        let with: Size = self.whole(job)?;
        Ok(Size {
            flash: with.flash - without.flash,
            statics: with.statics - without.statics,
        })
    }

    pub fn flash(&self, job: &str) -> Result<u32> {
        Ok(self.size(job)?.flash)
    }

    pub fn items(&self) -> Result<&[Item]> {
        if let Some(items) = self.items.get() {
            return Ok(items);
        }
        output(&mut build("sizes"))?;
        let listing: String = output(Command::new(".ci/qemu").arg(format!("{BUILT}/sizes")))?;
        fs::create_dir_all(KEPT)?;
        fs::write(format!("{KEPT}/sizes.txt"), &listing)?;
        let items: Vec<Item> = listing.lines().map(parse_item).collect::<Result<_>>()?;
        Ok(self.items.get_or_init(|| items))
    }

    fn whole(&self, job: &str) -> Result<Size> {
        if let Some(size) = self.sizes.borrow().get(job) {
            return Ok(*size);
        }
        output(build("job").env("JOB", job))?;
        let elf: String = format!("{KEPT}/{job}.elf");
        fs::create_dir_all(KEPT)?;
        fs::copy(format!("{BUILT}/job"), &elf)?;
        let listing: String = output(Command::new("arm-none-eabi-size").arg(&elf))?;
        let numbers: Vec<u32> = listing.split_whitespace().flat_map(str::parse).collect();
        let [text, data, bss, ..] = numbers[..] else {
            return Err(format!("no sizes in '{listing}'").into());
        };
        let size: Size = Size {
            flash: text + data,
            statics: data + bss,
        };
        self.sizes.borrow_mut().insert(job.into(), size);
        Ok(size)
    }
}

fn parse_item(line: &str) -> Result<Item> {
    match line.split(' ').collect::<Vec<&str>>()[..] {
        [driver, name, bytes] => Ok(Item {
            driver: driver.into(),
            name: name.into(),
            bytes: bytes.parse()?,
        }),
        _ => Err(format!("no size in '{line}'").into()),
    }
}

pub fn compiler() -> Result<String> {
    Ok(output(Command::new(".ci/cross").arg("--compiler"))?
        .trim()
        .into())
}

fn build(binary: &str) -> Command {
    let mut command: Command = Command::new(".ci/cross");
    command.args([
        "build",
        "--quiet",
        "--manifest-path",
        "benches/firmware/Cargo.toml",
        "--bin",
        binary,
    ]);
    command
}

fn output(command: &mut Command) -> Result<String> {
    match command.stderr(Stdio::inherit()).output() {
        Ok(Output { status, stdout, .. }) if status.success() => Ok(String::from_utf8(stdout)?),
        Ok(Output { status, .. }) => Err(format!("{command:?}: {status}").into()),
        Err(error) => Err(format!("{command:?}: {error}").into()),
    }
}
