// All that the engine needs of a chip. port_esp32.c supplies it on a board, and the tests supply their own.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "bridge.h"

#define WHEELS 4

// A pulse counter returns to zero when it reaches this, either way.
#define COUNTER_LIMIT 32767

// Pins are GPIO numbers, or negative where nothing is wired.
typedef struct {
    int32_t motor_a, motor_b, motor_c, encoder_a, encoder_b;
} WheelPins;

// The words of Engine.Start.
typedef struct {
    int32_t bridge, pwm_hz, stop_pin, heartbeat_pin, enable_pin;
    WheelPins wheels[WHEELS];
} Wiring;

// Takes the pins, with every output low, and then calls engine_tick each millisecond. Called once. The wiring outlives the call.
bool port_open(const Wiring *wiring);

// A spinlock that also holds off the tick's interrupt. Everything below is called with it held.
void port_lock(void);
void port_unlock(void);

// The interpreter's own clock.
int64_t port_now_us(void);

// Four counts a cycle, upwards when A leads B.
void port_read_counters(int32_t counters[WHEELS]);

// False if no stop input is wired.
bool port_stop_is_high(void);

void port_write(const Levels levels[WHEELS], bool is_enabled, bool heartbeat);
