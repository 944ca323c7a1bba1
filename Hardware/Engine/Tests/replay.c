// A port with no hardware. It plays a script of calls from its input, and writes all that the engine puts out; LoopScript.cs makes
// the script, and holds what .NET put out. It needs nothing of the C library but read, write and memcpy, so it also runs on Xtensa.
#include <string.h>
#include <unistd.h>

#include "engine.h"
#include "port.h"
#include "wheel_loop.h"

#define BUFFER_BYTES 65536

enum {
    START,
    TICK,
    OBEY,
    REPORT,
    SOFT_REBOOT
};

// An order follows an OBEY.
typedef struct {
    int64_t now_us;
    int32_t kind, value; // The kind of bridge for START, and the stop input for TICK.
    int32_t counters[WHEELS];
} Call;

static Call call;

static bool take(void *to, size_t count)
{
    static char buffer[BUFFER_BYTES];
    static ssize_t used;
    static ssize_t filled;
    for (char *next = to; count > 0; count--) {
        if (used == filled) {
            used = 0;
            filled = read(STDIN_FILENO, buffer, sizeof buffer);
            if (filled <= 0) {
                return false;
            }
        }

        *next++ = buffer[used++];
    }

    return true;
}

// Giving nothing flushes.
static void give(const void *from, size_t count)
{
    static char buffer[BUFFER_BYTES];
    static size_t filled;
    if (count == 0 || filled + count > sizeof buffer) {
        if (write(STDOUT_FILENO, buffer, filled) != (ssize_t)filled) {
            _exit(1);
        }

        filled = 0;
    }

    memcpy(buffer + filled, from, count);
    filled += count;
}

bool port_open(const Wiring *wiring)
{
    (void)wiring;
    return true;
}

void port_lock(void)
{
}

void port_unlock(void)
{
}

int64_t port_now_us(void)
{
    return call.now_us;
}

void port_read_counters(int32_t counters[WHEELS])
{
    memcpy(counters, call.counters, sizeof call.counters);
}

bool port_stop_is_high(void)
{
    return call.value != 0;
}

void port_write(const Levels levels[WHEELS], bool is_enabled, bool heartbeat)
{
    const int32_t pins[] = {is_enabled, heartbeat};
    give(wheel_loop.Duties, sizeof wheel_loop.Duties);
    give(levels, WHEELS * sizeof(Levels));
    give(pins, sizeof pins);
}

static bool play(void)
{
    static int64_t order[ORDER_LENGTH];
    static int64_t snapshot[SNAPSHOT_LENGTH];
    static Wiring wiring;
    bool is_done = true;
    int32_t answer = 0;
    switch (call.kind) {
    case START:
        wiring.bridge = call.value;
        is_done = engine_start(&wiring, sizeof wiring / sizeof(int32_t), &is_done) && is_done;
        break;
    case TICK:
        engine_tick();
        break;
    case OBEY:
        is_done = take(order, sizeof order) && engine_obey(order, ORDER_LENGTH, &answer);
        give(&answer, sizeof answer);
        break;
    case REPORT:
        is_done = engine_report(snapshot, SNAPSHOT_LENGTH);
        give(snapshot, sizeof snapshot);
        break;
    default:
        engine_soft_reboot();
        break;
    }

    return is_done;
}

int main(void)
{
    while (take(&call, sizeof call)) {
        if (!play()) {
            return 1;
        }
    }

    give(&call, 0);
    return 0;
}
