//! Building Cortex-M0 firmware and sizing it.

use std::cell::RefCell;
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

/// Builds each job's firmware when it is first asked for.
#[derive(Default)]
pub struct Builds(RefCell<HashMap<String, Size>>);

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

    fn whole(&self, job: &str) -> Result<Size> {
        if let Some(size) = self.0.borrow().get(job) {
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
        self.0.borrow_mut().insert(job.into(), size);
        Ok(size)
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
