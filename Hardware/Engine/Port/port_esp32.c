// The port to ESP-IDF 5.5, for the ESP32 and the ESP32-S3. The drivers set everything up. The tick uses the registers, through the
// hal/*_ll.h headers, because the drivers' code is in flash.
#include "port.h"

#include <driver/gpio.h>
#include <driver/gptimer.h>
#include <driver/mcpwm_prelude.h>
#include <driver/pulse_cnt.h>
#include <esp_task_wdt.h>
#include <esp_timer.h>
#include <freertos/FreeRTOS.h>
#include <freertos/semphr.h>
#include <freertos/task.h>
#include <hal/gpio_ll.h>
#include <hal/mcpwm_ll.h>
#include <hal/pcnt_ll.h>

#include "engine.h"

// The core that nanoFramework's interpreter does not use.
#if CONFIG_IDF_TARGET_ESP32
#define SPARE_CORE 0
#elif CONFIG_IDF_TARGET_ESP32S3
#define SPARE_CORE 1
#else
#error "The engine is for the ESP32 and the ESP32-S3."
#endif

#define TICK_US 1000
#define GLITCH_NS 1000

// The period counter has 16 bits, which at this rate reach down to 611 Hz.
#define PWM_CLOCK_HZ 40000000

// Each wheel has one operator of a PWM group, with an output for A and one for B.
#define WHEELS_PER_GROUP (WHEELS / SOC_MCPWM_GROUPS)

// Erasing flash holds off both the tick and the task that feeds the watchdog, so the watchdog must outlast an erase.
#define WATCHDOG_MS 3000
#define FEED_MS 100
#define TASK_STACK_BYTES 4096

// What was opened before a failure stays as it is, with its outputs low.
#define REQUIRE(condition)                                                                                                                 \
    do {                                                                                                                                   \
        if (!(condition)) {                                                                                                                \
            return false;                                                                                                                  \
        }                                                                                                                                  \
    } while (false)
#define TRY(call) REQUIRE((call) == ESP_OK)

static portMUX_TYPE lock = portMUX_INITIALIZER_UNLOCKED;
static const Wiring *pins;
static uint32_t pwm_period;
static volatile uint32_t ticks;
static volatile bool is_open;

IN_TICK void port_lock(void)
{
    portENTER_CRITICAL_SAFE(&lock);
}

IN_TICK void port_unlock(void)
{
    portEXIT_CRITICAL_SAFE(&lock);
}

IN_TICK int64_t port_now_us(void)
{
    return esp_timer_get_time();
}

IN_TICK void port_read_counters(int32_t counters[WHEELS])
{
    for (int wheel = 0; wheel < WHEELS; wheel++) {
        counters[wheel] = pcnt_ll_get_count(&PCNT, wheel);
    }
}

IN_TICK bool port_stop_is_high(void)
{
    return pins->stop_pin >= 0 && gpio_ll_get_level(&GPIO, pins->stop_pin) != 0;
}

INLINE void write_pin(int32_t pin, bool is_high)
{
    if (pin >= 0) {
        gpio_ll_set_level(&GPIO, pin, is_high);
    }
}

// A and B change together, at the start of the next PWM period.
IN_TICK void port_write(const Levels levels[WHEELS], bool is_enabled, bool heartbeat)
{
    write_pin(pins->enable_pin, is_enabled);
    write_pin(pins->heartbeat_pin, heartbeat);
    for (int wheel = 0; wheel < WHEELS; wheel++) {
        mcpwm_dev_t *group = MCPWM_LL_GET_HW(wheel / WHEELS_PER_GROUP);
        mcpwm_ll_operator_set_compare_value(group, wheel % WHEELS_PER_GROUP, 0, levels[wheel].a * pwm_period / FULL_DUTY);
        mcpwm_ll_operator_set_compare_value(group, wheel % WHEELS_PER_GROUP, 1, levels[wheel].b * pwm_period / FULL_DUTY);
        write_pin(pins->wheels[wheel].motor_c, levels[wheel].c != 0);
    }
}

static IN_TICK bool on_alarm(gptimer_handle_t timer, const gptimer_alarm_event_data_t *event, void *context)
{
    (void)timer, (void)event, (void)context;
    engine_tick();
    ticks = ticks + 1;
    return false;
}

static bool open_pin(int32_t pin, gpio_mode_t mode)
{
    if (pin >= 0) {
        const bool is_input = mode == GPIO_MODE_INPUT;
        REQUIRE(is_input ? GPIO_IS_VALID_GPIO(pin) : gpio_set_level(pin, 0) == ESP_OK);
        TRY(gpio_config(&(gpio_config_t){.pin_bit_mask = BIT64(pin), .mode = mode, .pull_up_en = is_input}));
    }

    return true;
}

// High from the start of a period until the count reaches the compare value. Zero is always low, and a whole period always high.
static bool open_pwm_output(mcpwm_oper_handle_t wheel, int32_t pin)
{
    mcpwm_cmpr_handle_t comparator = NULL;
    mcpwm_gen_handle_t generator = NULL;
    TRY(mcpwm_new_comparator(wheel, &(mcpwm_comparator_config_t){.flags.update_cmp_on_tez = true}, &comparator));
    TRY(mcpwm_comparator_set_compare_value(comparator, 0));
    if (pin >= 0) {
        const mcpwm_timer_direction_t up = MCPWM_TIMER_DIRECTION_UP;
        REQUIRE(GPIO_IS_VALID_OUTPUT_GPIO(pin));
        TRY(mcpwm_new_generator(wheel, &(mcpwm_generator_config_t){.gen_gpio_num = pin}, &generator));
        TRY(mcpwm_generator_set_action_on_compare_event(generator, MCPWM_GEN_COMPARE_EVENT_ACTION(up, comparator, MCPWM_GEN_ACTION_LOW)));
        TRY(mcpwm_generator_set_action_on_timer_event(generator,
                                                      MCPWM_GEN_TIMER_EVENT_ACTION(up, MCPWM_TIMER_EVENT_EMPTY, MCPWM_GEN_ACTION_HIGH)));
    }

    return true;
}

// MCPWM and not LEDC, because a panic or a restart resets it, and would leave LEDC driving the motors.
static bool open_pwm_group(int group)
{
    const mcpwm_timer_config_t timing = {
        .group_id = group, .resolution_hz = PWM_CLOCK_HZ, .count_mode = MCPWM_TIMER_COUNT_MODE_UP, .period_ticks = pwm_period};
    mcpwm_timer_handle_t timer = NULL;
    TRY(mcpwm_new_timer(&timing, &timer));

    // The driver gives out the first that is free, and does not say which. Having taken them all, the port knows.
    mcpwm_oper_handle_t operators[SOC_MCPWM_OPERATORS_PER_GROUP];
    for (int i = 0; i < SOC_MCPWM_OPERATORS_PER_GROUP; i++) {
        TRY(mcpwm_new_operator(&(mcpwm_operator_config_t){.group_id = group}, &operators[i]));
    }

    for (int i = 0; i < WHEELS_PER_GROUP; i++) {
        const WheelPins *wheel = &pins->wheels[(group * WHEELS_PER_GROUP) + i];
        TRY(mcpwm_operator_connect_timer(operators[i], timer));
        REQUIRE(open_pwm_output(operators[i], wheel->motor_a) && open_pwm_output(operators[i], wheel->motor_b));
        REQUIRE(open_pin(wheel->motor_c, GPIO_MODE_OUTPUT));
    }

    TRY(mcpwm_timer_enable(timer));
    return mcpwm_timer_start_stop(timer, MCPWM_TIMER_START_NO_STOP) == ESP_OK;
}

// Counts both edges of one phase. Going forwards, the other phase is at `other_at_rise` when this one rises.
static bool open_phase(pcnt_unit_handle_t unit, int32_t pin, int32_t other_pin, bool other_at_rise)
{
    const pcnt_channel_level_action_t keep = PCNT_CHANNEL_LEVEL_ACTION_KEEP;
    const pcnt_channel_level_action_t invert = PCNT_CHANNEL_LEVEL_ACTION_INVERSE;
    pcnt_channel_handle_t channel = NULL;
    REQUIRE(GPIO_IS_VALID_GPIO(pin));
    TRY(pcnt_new_channel(unit, &(pcnt_chan_config_t){.edge_gpio_num = pin, .level_gpio_num = other_pin}, &channel));
    TRY(pcnt_channel_set_edge_action(channel, PCNT_CHANNEL_EDGE_ACTION_INCREASE, PCNT_CHANNEL_EDGE_ACTION_DECREASE));
    return pcnt_channel_set_level_action(channel, other_at_rise ? keep : invert, other_at_rise ? invert : keep) == ESP_OK;
}

static bool open_counters(void)
{
    // All of them, as with the operators.
    pcnt_unit_handle_t units[SOC_PCNT_UNITS_PER_GROUP];
    for (int i = 0; i < SOC_PCNT_UNITS_PER_GROUP; i++) {
        TRY(pcnt_new_unit(&(pcnt_unit_config_t){.low_limit = -COUNTER_LIMIT, .high_limit = COUNTER_LIMIT}, &units[i]));
    }

    for (int i = 0; i < WHEELS; i++) {
        const int32_t a = pins->wheels[i].encoder_a;
        const int32_t b = pins->wheels[i].encoder_b;
        REQUIRE(a < 0 || b < 0 || (open_phase(units[i], a, b, false) && open_phase(units[i], b, a, true)));
        TRY(pcnt_unit_set_glitch_filter(units[i], &(pcnt_glitch_filter_config_t){.max_glitch_ns = GLITCH_NS}));
        TRY(pcnt_unit_add_watch_point(units[i], COUNTER_LIMIT));
        TRY(pcnt_unit_add_watch_point(units[i], -COUNTER_LIMIT));
        TRY(pcnt_unit_enable(units[i]));
        TRY(pcnt_unit_clear_count(units[i]));
        TRY(pcnt_unit_start(units[i]));
    }

    return true;
}

static bool start_tick(void)
{
    const gptimer_config_t microseconds = {.clk_src = GPTIMER_CLK_SRC_DEFAULT, .direction = GPTIMER_COUNT_UP, .resolution_hz = 1000000};
    gptimer_handle_t timer = NULL;
    TRY(gptimer_new_timer(&microseconds, &timer));
    TRY(gptimer_register_event_callbacks(timer, &(gptimer_event_callbacks_t){.on_alarm = on_alarm}, NULL));
    TRY(gptimer_set_alarm_action(timer, &(gptimer_alarm_config_t){.alarm_count = TICK_US, .flags.auto_reload_on_alarm = true}));
    TRY(gptimer_enable(timer));

    // nanoFramework leaves the task watchdog unstarted, but a build of it might not.
    const esp_task_wdt_config_t watchdog = {.timeout_ms = WATCHDOG_MS, .trigger_panic = true};
    REQUIRE(esp_task_wdt_init(&watchdog) == ESP_OK || esp_task_wdt_reconfigure(&watchdog) == ESP_OK);
    TRY(esp_task_wdt_add(NULL));
    return gptimer_start(timer) == ESP_OK;
}

// An interrupt runs on the core that set it up, so this task does that. It then feeds the watchdog for as long as there are ticks.
static void run_on_spare_core(void *opened)
{
    is_open = open_pin(pins->enable_pin, GPIO_MODE_OUTPUT) && open_pin(pins->heartbeat_pin, GPIO_MODE_OUTPUT) &&
              open_pin(pins->stop_pin, GPIO_MODE_INPUT) && open_pwm_group(0) && open_pwm_group(1) && open_counters() && start_tick();
    xSemaphoreGive(opened);
    for (uint32_t seen = ticks; is_open;) {
        vTaskDelay(pdMS_TO_TICKS(FEED_MS));
        if (ticks != seen) {
            seen = ticks;
            esp_task_wdt_reset();
        }
    }

    esp_task_wdt_delete(NULL);
    vTaskDelete(NULL);
}

bool port_open(const Wiring *wiring)
{
    static StaticSemaphore_t storage;
    SemaphoreHandle_t opened = xSemaphoreCreateBinaryStatic(&storage);
    pins = wiring;
    pwm_period = wiring->pwm_hz > 0 ? PWM_CLOCK_HZ / wiring->pwm_hz : 0;
    return xTaskCreatePinnedToCore(run_on_spare_core, "grouser", TASK_STACK_BYTES, opened, configMAX_PRIORITIES - 2, NULL, SPARE_CORE) ==
               pdPASS &&
           xSemaphoreTake(opened, portMAX_DELAY) == pdTRUE && is_open;
}
