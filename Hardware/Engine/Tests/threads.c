// The tick on one thread and the interpreter on another, for the thread sanitizer. Every piece carries its number twice, and all
// four wheels get the same pieces and counts, so a torn piece or snapshot also shows in what comes out. The test defines the places
// of the words, from the C#; and UNLOCKED, to see that a missing lock is caught.
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdio.h>

#include "engine.h"
#include "port.h"
#include "wheel_loop.h"

#define PIECES 2000
#define TICK_US 1000
#define PIECE_US 1000000

// How many ticks may pass without a snapshot: too few for the interpreter to count as silent.
#define MOST_AHEAD 20

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static int64_t ticks;

// Relaxed, so that pacing the threads does not order them in the sanitizer's eyes.
static atomic_int ahead;
static atomic_bool is_over;

bool port_open(const Wiring *wiring)
{
    (void)wiring;
    return true;
}

void port_lock(void)
{
    if (!UNLOCKED) {
        pthread_mutex_lock(&lock);
    }
}

void port_unlock(void)
{
    if (!UNLOCKED) {
        pthread_mutex_unlock(&lock);
    }
}

int64_t port_now_us(void)
{
    return ticks * TICK_US;
}

void port_read_counters(int32_t counters[WHEELS])
{
    ticks++;
    for (int wheel = 0; wheel < WHEELS; wheel++) {
        counters[wheel] = (int32_t)(ticks % COUNTER_LIMIT);
    }
}

bool port_stop_is_high(void)
{
    return false;
}

void port_write(const Levels levels[WHEELS], bool is_enabled, bool heartbeat)
{
    (void)levels, (void)is_enabled, (void)heartbeat;
}

static void *tick(void *unused)
{
    while (!atomic_load_explicit(&is_over, memory_order_relaxed)) {
        if (atomic_fetch_add_explicit(&ahead, 1, memory_order_relaxed) < MOST_AHEAD) {
            engine_tick();
        } else {
            sched_yield();
        }
    }

    return unused;
}

static bool obey(int kind, int64_t value, int64_t tag)
{
    int64_t order[ORDER_LENGTH] = {[Order_Kind] = kind, [Order_Wheels] = (1 << WHEELS) - 1, [Order_Value] = value};
    order[Order_Tag] = order[Order_Cells + Piece_MaxCells] = tag;
    order[Order_CellCount] = 1;
    int32_t answer = 0;
    return engine_obey(order, ORDER_LENGTH, &answer) && answer == 0;
}

static bool is_whole(const int64_t *snapshot)
{
    const int64_t *first = snapshot + Snapshot_FirstWheel;
    bool agrees = snapshot[Snapshot_Trip] == 0 && first[Snapshot_UpdatedUs] == snapshot[Snapshot_Ticks] * TICK_US;
    for (const int64_t *wheel = first; wheel < snapshot + SNAPSHOT_LENGTH; wheel += Snapshot_WheelWords) {
        agrees = agrees && wheel[Snapshot_UpdatedUs] == first[Snapshot_UpdatedUs] && wheel[Snapshot_CountQ16] == first[Snapshot_CountQ16] &&
                 wheel[Snapshot_Tag] == first[Snapshot_Tag] && wheel[Snapshot_Rise] == wheel[Snapshot_Tag];
    }

    return agrees;
}

int main(void)
{
    int64_t snapshot[SNAPSHOT_LENGTH] = {0};
    const int64_t *first = snapshot + Snapshot_FirstWheel;
    pthread_t ticker = 0;
    if (!obey(OrderKind_Power, Power_Drive, 0) || !obey(OrderKind_Hold, 0, 0) || pthread_create(&ticker, NULL, tick, NULL) != 0) {
        return 1;
    }

    int torn = 0;
    for (int64_t sent = 0; first[Snapshot_Tag] < PIECES && snapshot[Snapshot_Trip] == 0;) {
        if (sent < PIECES && obey(OrderKind_Piece, PIECE_US, sent + 1)) {
            sent += obey(OrderKind_Commit, first[Snapshot_UpdatedUs] + TICK_US, 0);
        } else {
            sched_yield();
        }

        torn += !engine_report(snapshot, SNAPSHOT_LENGTH) || !is_whole(snapshot);
        atomic_store_explicit(&ahead, 0, memory_order_relaxed);
    }

    atomic_store_explicit(&is_over, true, memory_order_relaxed);
    pthread_join(ticker, NULL);
    return printf("%d pieces played, %d snapshots torn\n", (int)first[Snapshot_Tag], torn) < 0;
}
