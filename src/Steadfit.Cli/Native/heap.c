// Gives the garbage collector's heap huge pages. It commits memory 64 KB at a time, and in a virtual machine a fresh small page
// costs thirty times its share of a huge one: more than the fit that uses it. The linker sends the runtime's calls here (--wrap).
// The collector only sees that memory which it reserved, and has not written, can be written a little early.
#include <stdint.h>
#include <sys/mman.h>
#include <sys/types.h>

enum
{
    HUGE_PAGE_BYTES = 2 << 20,

    // The runtime's first reservation of this size is the heap.
    LEAST_HEAP_BYTES = 64 << 20,

    // MADV_POPULATE_WRITE, which older headers lack. Before Linux 5.14 the call fails, and the pages come one by one.
    POPULATE_FOR_WRITING = 23,
};

// The whole huge pages of the heap. Set once, before the runtime has a thread that allocates.
static uintptr_t heap_start, heap_end;

void *__real_mmap(void *start, size_t length, int access, int flags, int file, off_t offset);
int __real_mprotect(void *start, size_t length, int access);
int __real_madvise(void *start, size_t length, int advice);

static uintptr_t round_down(uintptr_t address) { return address & -(uintptr_t)HUGE_PAGE_BYTES; }

static uintptr_t round_up(uintptr_t address) { return round_down(address + HUGE_PAGE_BYTES - 1); }

static int is_in_heap(void *start, size_t length)
{
    return (uintptr_t)start >= heap_start && (uintptr_t)start + length <= heap_end;
}

void *__wrap_mmap(void *start, size_t length, int access, int flags, int file, off_t offset)
{
    void *mapped = __real_mmap(start, length, access, flags, file, offset);
    if (heap_end == 0 && mapped != MAP_FAILED && access == PROT_NONE && file == -1 && length >= LEAST_HEAP_BYTES)
    {
        // The runtime gives back a little at either end, to align the rest.
        heap_start = round_up((uintptr_t)mapped + (64 << 10));
        heap_end = round_down((uintptr_t)mapped + length - (64 << 10));
    }

    return mapped;
}

// The same function, under the name that large-file builds call.
void *__wrap_mmap64(void *start, size_t length, int access, int flags, int file, off_t offset)
    __attribute__((alias("__wrap_mmap")));

int __wrap_mprotect(void *start, size_t length, int access)
{
    if (access != (PROT_READ | PROT_WRITE) || !is_in_heap(start, length))
    {
        return __real_mprotect(start, length, access);
    }

    uintptr_t first = round_down((uintptr_t)start), bytes = round_up((uintptr_t)start + length) - first;
    int result = __real_mprotect((void *)first, bytes, access);
    if (result == 0)
    {
        (void)__real_madvise((void *)first, bytes, MADV_HUGEPAGE);
    }

    // Where huge pages are switched off, asking for the small ones at once still halves their cost.
    if (result == 0 && length < HUGE_PAGE_BYTES)
    {
        (void)__real_madvise(start, length, POPULATE_FOR_WRITING);
    }

    return result;
}

// Marking each piece for core dumps would cut the mapping into parts too small for a huge page.
int __wrap_madvise(void *start, size_t length, int advice)
{
    if (advice == MADV_DODUMP && is_in_heap(start, length))
    {
        uintptr_t first = round_down((uintptr_t)start);
        return __real_madvise((void *)first, round_up((uintptr_t)start + length) - first, advice);
    }

    return __real_madvise(start, length, advice);
}
