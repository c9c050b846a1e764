//! Whether a grid would fit in the memory that is free, and how that memory is reused.

use std::sync::Once;
use sysinfo::{ProcessRefreshKind, ProcessesToUpdate, System};

/// In bytes. Less than this is taken to be there without asking the system.
const NEGLIGIBLE: f64 = 1.5e8;

/// Lets the next solve reuse the memory of the last, without which a quarter of a small solve is
/// spent on asking the system for pages. The GNU C library gives freed memory back at once, until
/// it has seen a large block freed; it then keeps up to twice that size (mallopt(3), on
/// `M_MMAP_THRESHOLD`). The block is never written to, and does nothing to other allocators.
pub(crate) fn keep_freed_memory() {
    const BYTES: usize = 16 << 20;
    static DONE: Once = Once::new();
    DONE.call_once(|| {
        let mut block = Vec::<u8>::new();
        let _ = std::hint::black_box(&mut block).try_reserve_exact(BYTES);
        std::hint::black_box(block);
    });
}

/// Why a solve that needs so many more bytes cannot be done, if it cannot.
pub(crate) fn lack_of_memory(needed: f64) -> Option<String> {
    if needed < NEGLIGIBLE {
        return None;
    }
    let free = free_bytes()? as f64;
    (needed > free).then(|| {
        format!(
            "needs about {:.1} GB of memory, and {:.1} GB are free",
            needed / 1e9,
            free / 1e9
        )
    })
}

/// The least of what the machine, the container and the process's own limit leave.
fn free_bytes() -> Option<u64> {
    let mut system = System::new().ok()?;
    system.refresh_memory();
    let machine = system.available_memory() + system.free_swap();
    let container = system.cgroup_limits();
    // The files that a container has cached count as used, but give way.
    let container =
        container.map(|limits| limits.total_memory.saturating_sub(limits.rss) + limits.free_swap);
    let process = address_limit().map(|limit| limit.saturating_sub(own_size(&mut system)));
    let known = [(machine > 0).then_some(machine), container, process];
    known.into_iter().flatten().min()
}

fn own_size(system: &mut System) -> u64 {
    let Ok(own) = sysinfo::get_current_pid() else {
        return 0;
    };
    let memory = ProcessRefreshKind::nothing().with_memory();
    system.refresh_processes_specifics(ProcessesToUpdate::Some(&[own]), false, memory);
    system
        .process(own)
        .map_or(0, sysinfo::Process::virtual_memory)
}

/// What `ulimit -v` sets.
#[cfg(target_os = "linux")]
fn address_limit() -> Option<u64> {
    rustix::process::getrlimit(rustix::process::Resource::As).current
}

#[cfg(not(target_os = "linux"))]
fn address_limit() -> Option<u64> {
    None
}
