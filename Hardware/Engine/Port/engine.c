#include "engine.h"

#include <string.h>

#include "port.h"
#include "wheel_loop.h"

_Static_assert(sizeof wheel_loop.Duties == WHEELS * sizeof(int32_t), "The wheel loop must have a duty for each wheel.");

// The interpreter's thread alone writes these, and the wiring only before the first tick.
static Wiring wiring;
static bool has_started, is_open;

// Under the lock, as is the wheel loop.
static Bridge bridges[WHEELS];

// To be called after each entry point. Returns whether a check failed in it.
static IN_TICK bool halt_if_failed(void)
{
    if (!wheel_loop_failed) {
        return false;
    }

    wheel_loop_failed = false;
    Loop_Halt(&wheel_loop, TRIP_CHECK);
    return true;
}

static IN_TICK void write_outputs(void)
{
    Levels levels[WHEELS];
    for (int wheel = 0; wheel < WHEELS; wheel++) {
        levels[wheel] = bridge_drive(&bridges[wheel], wiring.bridge, wheel_loop.Duties[wheel], wheel_loop.IsEnabled);
    }

    port_write(levels, wheel_loop.IsEnabled, wheel_loop.Heartbeat);
}

IN_TICK void engine_tick(void)
{
    int32_t counters[WHEELS];

    // Every entry point reads the clock under the lock, so the wheel loop never sees time run backwards.
    port_lock();
    port_read_counters(counters);
    Loop_Tick(&wheel_loop, port_now_us(), counters, WHEELS, port_stop_is_high());
    halt_if_failed();
    write_outputs();
    port_unlock();
}

bool engine_start(const void *new_wiring, size_t words, bool *is_running)
{
    if (words != sizeof wiring / sizeof(int32_t)) {
        return false;
    }

    // The engine outlives a restart of the interpreter, which then finds it running.
    if (!has_started) {
        has_started = true;
        memcpy(&wiring, new_wiring, sizeof wiring);
        is_open = wiring.bridge >= 0 && wiring.bridge < BRIDGE_KINDS && port_open(&wiring);
    }

    *is_running = is_open && memcmp(&wiring, new_wiring, sizeof wiring) == 0;
    return true;
}

bool engine_obey(const void *order, size_t words, int32_t *answer)
{
    // The interpreter's heap may be in slow external memory, so it is never touched under the lock.
    static int64_t copy[ORDER_LENGTH];
    if (words != ORDER_LENGTH) {
        return false;
    }

    memcpy(copy, order, sizeof copy);
    port_lock();
    const int32_t refusal = Loop_Obey(&wheel_loop, copy, ORDER_LENGTH, port_now_us());
    *answer = halt_if_failed() ? ENGINE_FAILED_CHECK : refusal;
    port_unlock();
    return true;
}

bool engine_report(void *snapshot, size_t words)
{
    static int64_t copy[SNAPSHOT_LENGTH];
    if (words != SNAPSHOT_LENGTH) {
        return false;
    }

    port_lock();
    Loop_Report(&wheel_loop, copy, SNAPSHOT_LENGTH, port_now_us());
    halt_if_failed();
    port_unlock();
    memcpy(snapshot, copy, sizeof copy);
    return true;
}

int64_t engine_hash(void)
{
    return (int64_t)WHEEL_LOOP_HASH;
}

void engine_soft_reboot(void)
{
    // The outputs are written now: a deployment follows, and writing flash holds the tick off.
    if (is_open) {
        port_lock();
        Loop_Halt(&wheel_loop, TRIP_SOFT_REBOOT);
        write_outputs();
        port_unlock();
    }
}
