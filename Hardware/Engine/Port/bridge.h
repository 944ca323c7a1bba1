// From a wheel's duty to the levels of its H-bridge's inputs.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "placement.h"

// The duty of a bridge that is fully on, and the level of a pin that is high: Motor.FullDuty.
#define FULL_DUTY 2048

// The firmware's `bridge` parameter.
enum {
    BRIDGE_TWO_PWM,            // A PWM input for each direction. Both low brakes.
    BRIDGE_DIRECTION_PIN,      // A is the PWM. B is low for forwards.
    BRIDGE_BRAKES_HIGH,        // As the first, but both high brakes and both low coasts, so the off time must be high.
    BRIDGE_TWO_DIRECTION_PINS, // A is the PWM. B is high for forwards, and C for backwards.
    BRIDGE_KINDS
};

// The share of the time that each input is high, from 0 to FULL_DUTY.
typedef struct {
    int32_t a, b, c;
} Levels;

typedef struct {
    int32_t duty;
    bool is_reversed;
} Bridge;

// A bridge that is not enabled has every input low.
INLINE Levels bridge_drive(Bridge *bridge, int32_t kind, int32_t duty, bool is_enabled)
{
    duty = duty > FULL_DUTY ? FULL_DUTY : duty;
    duty = duty < -FULL_DUTY ? -FULL_DUTY : duty;

    // A reversal spends one tick at zero, so that the old duty never drives the new direction.
    duty = !is_enabled || duty * bridge->duty < 0 ? 0 : duty;
    bridge->duty = duty;
    bridge->is_reversed = duty == 0 ? bridge->is_reversed : duty < 0;

    const int32_t forwards = duty > 0 ? duty : 0;
    const int32_t backwards = forwards - duty;
    const int32_t reversed = bridge->is_reversed ? FULL_DUTY : 0;
    if (!is_enabled || kind == BRIDGE_TWO_PWM) {
        return (Levels){forwards, backwards, 0};
    }

    if (kind == BRIDGE_BRAKES_HIGH) {
        return (Levels){FULL_DUTY - backwards, FULL_DUTY - forwards, 0};
    }

    if (kind == BRIDGE_DIRECTION_PIN) {
        return (Levels){forwards + backwards, reversed, 0};
    }

    return (Levels){forwards + backwards, FULL_DUTY - reversed, reversed};
}
