//! The program's allocator, which the library knows nothing of.
//!
//! mimalloc makes a large `build` a sixth quicker than glibc does, but would add over 5 MiB to an
//! idle daemon. So the program starts with the system's allocator, and `build` changes over.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicBool, Ordering};

use libmimalloc_sys::mi_is_in_heap_region;
use mimalloc::MiMalloc;

#[global_allocator]
static ALLOCATOR: Either = Either;
static PREFERS_SPEED: AtomicBool = AtomicBool::new(false);

/// The system's allocator keeps the larger blocks, which it can grow without a copy.
const LARGE: usize = 1 << 20;

/// It must be called before any other thread starts.
pub fn prefer_speed() {
    PREFERS_SPEED.store(true, Ordering::Relaxed);
}

struct Either;

fn is_for_mimalloc(size: usize) -> bool {
    PREFERS_SPEED.load(Ordering::Relaxed) && size < LARGE
}

fn is_mimallocs(block: *mut u8) -> bool {
    // SAFETY: it takes any address, and does not follow it.
    PREFERS_SPEED.load(Ordering::Relaxed) && unsafe { mi_is_in_heap_region(block.cast()) }
}

// SAFETY: each call is passed on as it came, and a block goes back to the allocator that made it.
unsafe impl GlobalAlloc for Either {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if is_for_mimalloc(layout.size()) {
            unsafe { MiMalloc.alloc(layout) }
        } else {
            unsafe { System.alloc(layout) }
        }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        if is_for_mimalloc(layout.size()) {
            unsafe { MiMalloc.alloc_zeroed(layout) }
        } else {
            unsafe { System.alloc_zeroed(layout) }
        }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        if is_mimallocs(block) {
            unsafe { MiMalloc.dealloc(block, layout) }
        } else {
            unsafe { System.dealloc(block, layout) }
        }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        if !is_mimallocs(block) {
            return unsafe { System.realloc(block, layout, size) };
        }
        if is_for_mimalloc(size) {
            return unsafe { MiMalloc.realloc(block, layout, size) };
        }
        // SAFETY: the caller vouches for the size, and the new block is the larger.
        unsafe {
            let larger = System.alloc(Layout::from_size_align_unchecked(size, layout.align()));
            if !larger.is_null() {
                larger.copy_from_nonoverlapping(block, layout.size());
                MiMalloc.dealloc(block, layout);
            }
            larger
        }
    }
}
