// SystemC clears a 3 MB array as it is loaded. In small pages that is 768 page faults: a third of a short run's time.
#ifndef __SANITIZE_ADDRESS__  // which has operators of its own

#include <sys/mman.h>

#include <cstdlib>
#include <new>

void* operator new[](std::size_t size) {
    constexpr std::size_t huge_page = std::size_t{2} << 20U;
    const bool fills_two = size > huge_page && size <= 2 * huge_page;
    void* block = fills_two ? std::aligned_alloc(huge_page, 2 * huge_page) : std::malloc(size == 0 ? 1 : size);
    if (block == nullptr) throw std::bad_alloc();
    if (fills_two) madvise(block, 2 * huge_page, MADV_HUGEPAGE);  // only advice: it may be refused
    return block;
}

void operator delete[](void* block) noexcept { std::free(block); }
void operator delete[](void* block, std::size_t /*size*/) noexcept { std::free(block); }

#endif
