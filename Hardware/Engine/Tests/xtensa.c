// What replay.c needs to run under qemu-xtensa: Linux's calls, and the helpers that Debian's libgcc leaves to the ESP8266's ROM.
// They are written to be plainly right, not quick.
#include <stddef.h>
#include <stdint.h>
#include <string.h>
#include <unistd.h>

enum {
    LINUX_READ = 12,
    LINUX_WRITE = 13,
    LINUX_EXIT = 118
};

int main(void);

static int linux_call(int number, int first, const void *second, size_t third)
{
    register int a2 __asm__("a2") = number;
    register int a6 __asm__("a6") = first;
    register const void *a3 __asm__("a3") = second;
    register size_t a4 __asm__("a4") = third;
    __asm__ volatile("syscall" : "+r"(a2) : "r"(a6), "r"(a3), "r"(a4) : "memory");
    return a2;
}

int read(int file, void *to, size_t count)
{
    return linux_call(LINUX_READ, file, to, count);
}

int write(int file, const void *from, size_t count)
{
    return linux_call(LINUX_WRITE, file, from, count);
}

void _exit(int status)
{
    for (;;) {
        linux_call(LINUX_EXIT, status, NULL, 0);
    }
}

void _start(void)
{
    _exit(main());
}

void *memcpy(void *to, const void *from, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        ((char *)to)[i] = ((const char *)from)[i];
    }

    return to;
}

int memcmp(const void *first, const void *second, size_t count)
{
    int difference = 0;
    for (size_t i = 0; i < count && difference == 0; i++) {
        difference = ((const uint8_t *)first)[i] - ((const uint8_t *)second)[i];
    }

    return difference;
}

uint64_t __muldi3(uint64_t a, uint64_t b)
{
    const uint32_t a0 = (uint16_t)a, a1 = (uint32_t)a >> 16, b0 = (uint16_t)b, b1 = (uint32_t)b >> 16;
    const uint32_t high = (a1 * b1) + ((uint32_t)(a >> 32) * (uint32_t)b) + ((uint32_t)a * (uint32_t)(b >> 32));
    return (((uint64_t)high << 32) | (a0 * b0)) + ((uint64_t)(a1 * b0) << 16) + ((uint64_t)(a0 * b1) << 16);
}

int64_t __divdi3(int64_t a, int64_t b)
{
    uint64_t rest = a < 0 ? -(uint64_t)a : (uint64_t)a;
    uint64_t divisor = b < 0 ? -(uint64_t)b : (uint64_t)b;
    uint64_t quotient = 0;
    int bits = 1;
    for (; divisor <= rest >> 1; divisor <<= 1) {
        bits++;
    }

    for (; bits > 0; bits--, divisor >>= 1) {
        quotient = (quotient << 1) | (rest >= divisor);
        rest -= rest >= divisor ? divisor : 0;
    }

    return (int64_t)((a < 0) == (b < 0) ? quotient : -quotient);
}

int32_t __divsi3(int32_t a, int32_t b)
{
    return (int32_t)__divdi3(a, b);
}

uint32_t __udivsi3(uint32_t a, uint32_t b)
{
    return (uint32_t)__divdi3(a, b);
}

uint32_t __umodsi3(uint32_t a, uint32_t b)
{
    return a - (__udivsi3(a, b) * b);
}
