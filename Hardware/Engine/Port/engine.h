// The engine: the translated wheel loop, behind a lock. It has no logic of its own; the guards too are in the wheel loop's C#.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

// What engine_obey answers when the order made the wheel loop fail a check.
#define ENGINE_FAILED_CHECK (-1)

// For the interpreter's thread; see Engine.cs. Each copies its words, which need not be aligned, and returns false, with nothing
// done, if there are not exactly as many as it takes.
bool engine_start(const void *wiring, size_t words, bool *is_running);
bool engine_obey(const void *order, size_t words, int32_t *answer);
bool engine_report(void *snapshot, size_t words);

int64_t engine_hash(void);

// The interpreter is about to restart, and the chip is not. The motors are off when this returns.
void engine_soft_reboot(void);

// For the port's timer.
void engine_tick(void);

#ifdef __cplusplus
}
#endif
