// Where code goes. What the tick runs is in IRAM, so that it never waits for the flash cache, which the interpreter keeps busy.
#pragma once

#ifdef ESP_PLATFORM
#include <esp_attr.h>
#define IN_TICK IRAM_ATTR
#else
#define IN_TICK
#endif

// Part of its caller at any level of optimisation, and so in the same memory.
#define INLINE static inline __attribute__((always_inline))
