// C#'s integer arithmetic, for the translated wheel loop. A signed overflow is undefined in C and wraps in C#, so sums and products
// are done unsigned. GCC and Clang both define the rest as C# does: a narrowing cast wraps, and >> keeps the sign.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "placement.h"

// The translator declares each of C#'s variables, and gives every array its length, needed or not.
#pragma GCC diagnostic ignored "-Wunused-parameter"
#pragma GCC diagnostic ignored "-Wunused-but-set-variable"

#define unlikely(condition) __builtin_expect((condition), 0)

INLINE bool is_outside(int32_t index, int32_t length)
{
    return (uint32_t)index >= (uint32_t)length;
}

// add32, add64 and so on. As in C#, a shift takes its count modulo the width.
#define ARITHMETIC(bits)                                                                                                                   \
    INLINE int##bits##_t add##bits(int##bits##_t a, int##bits##_t b)                                                                       \
    {                                                                                                                                      \
        return (int##bits##_t)((uint##bits##_t)a + (uint##bits##_t)b);                                                                     \
    }                                                                                                                                      \
    INLINE int##bits##_t sub##bits(int##bits##_t a, int##bits##_t b)                                                                       \
    {                                                                                                                                      \
        return (int##bits##_t)((uint##bits##_t)a - (uint##bits##_t)b);                                                                     \
    }                                                                                                                                      \
    INLINE int##bits##_t mul##bits(int##bits##_t a, int##bits##_t b)                                                                       \
    {                                                                                                                                      \
        return (int##bits##_t)((uint##bits##_t)a * (uint##bits##_t)b);                                                                     \
    }                                                                                                                                      \
    INLINE int##bits##_t neg##bits(int##bits##_t a)                                                                                        \
    {                                                                                                                                      \
        return sub##bits(0, a);                                                                                                            \
    }                                                                                                                                      \
    INLINE int##bits##_t shl##bits(int##bits##_t a, int32_t count)                                                                         \
    {                                                                                                                                      \
        return (int##bits##_t)((uint##bits##_t)a << (count & ((bits)-1)));                                                                 \
    }                                                                                                                                      \
    INLINE int##bits##_t shr##bits(int##bits##_t a, int32_t count)                                                                         \
    {                                                                                                                                      \
        return a >> (count & ((bits)-1));                                                                                                  \
    }                                                                                                                                      \
    INLINE int##bits##_t ushr##bits(int##bits##_t a, int32_t count)                                                                        \
    {                                                                                                                                      \
        return (int##bits##_t)((uint##bits##_t)a >> (count & ((bits)-1)));                                                                 \
    }                                                                                                                                      \
    INLINE bool cannot_divide##bits(int##bits##_t a, int##bits##_t b)                                                                      \
    {                                                                                                                                      \
        return b == 0 || (b == -1 && a == INT##bits##_MIN);                                                                                \
    }

ARITHMETIC(32)
ARITHMETIC(64)

INLINE int32_t div32(int32_t a, int32_t b)
{
    return a / b;
}

INLINE int32_t rem32(int32_t a, int32_t b)
{
    return a % b;
}

// The chip divides 32 bits in one instruction, and 64 only by a long routine. The wheel loop's divisors are small, so this is long
// division by hand, in digits of 16 bits. Each step is exact, because a remainder and the next digit together fit in 32.
INLINE uint64_t divide_by_16_bits(uint64_t dividend, uint32_t divisor)
{
    const uint32_t high = (uint32_t)(dividend >> 32);
    const uint32_t low = (uint32_t)dividend;
    const uint32_t middle = ((high % divisor) << 16) | (low >> 16);
    const uint32_t last = ((middle % divisor) << 16) | (low & UINT16_MAX);
    return ((uint64_t)(high / divisor) << 32) | ((middle / divisor) << 16) | (last / divisor);
}

INLINE int64_t div64(int64_t a, int64_t b)
{
    if (unlikely((uint64_t)b > UINT16_MAX)) {
        return a / b;
    }

    return a < 0 ? neg64((int64_t)divide_by_16_bits((uint64_t)neg64(a), (uint32_t)b))
                 : (int64_t)divide_by_16_bits((uint64_t)a, (uint32_t)b);
}

INLINE int64_t rem64(int64_t a, int64_t b)
{
    return sub64(a, mul64(div64(a, b), b));
}
