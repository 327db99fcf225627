#include "lp3958.h"

#include "lp3958_regs.h"

enum { GPIO_COUNT = 3 };

static const uint8_t lp3958_power = LP3958_ENABLES_NSTBY_MASK | LP3958_ENABLES_EN_BOOST_MASK;

led_status lp3958_init(led_device* chip, const led_port* port, uint8_t boost_volts) {
    if (boost_volts < 8 || boost_volts > 18) return LED_ERROR_ARGUMENT;
    chip->port = port;
    chip->address = LP3958_I2C_ADDRESS;
    led_pulse_reset(port);
    LED_TRY(led_i2c_identify(chip, LP3958_REG_CONTROL, LP3958_CONTROL_RESET));
    LED_TRY(led_i2c_write(chip, LP3958_REG_BOOST_OUTPUT, boost_volts));
    LED_TRY(led_i2c_write(
        chip, LP3958_REG_KEYPAD_MAX_CURRENT,
        LP3958_KEYPAD_MAX_CURRENT_IK1_MASK | LP3958_KEYPAD_MAX_CURRENT_IK2_MASK | LP3958_KEYPAD_MAX_CURRENT_IK3_MASK));
    return lp3958_wake(chip);
}

led_status lp3958_sleep(const led_device* chip) { return led_i2c_update(chip, LP3958_REG_ENABLES, lp3958_power, 0); }

/* "Modes of Operation": 10 ms of STARTUP, then 20 ms of BOOST STARTUP. */
led_status lp3958_wake(const led_device* chip) {
    LED_TRY(led_i2c_update(chip, LP3958_REG_ENABLES, lp3958_power, lp3958_power));
    led_wait_for_chip(chip->port, 30000);
    return LED_OK;
}

/* "Fade In / Fade Out", in its recommended order. The datasheet gives SLOPE both ways round, so the wait allows for the
 * slower one: 1.3 s for 255 steps. */
led_status lp3958_set_backlight(const led_device* chip, lp3958_display display, uint8_t level, bool fade) {
    if ((unsigned)display > LP3958_SUB_DISPLAY) return LED_ERROR_ARGUMENT;
    const bool is_sub = display == LP3958_SUB_DISPLAY;
    const uint8_t level_register = is_sub ? LP3958_REG_SUB_CURRENT : LP3958_REG_MAIN_CURRENT;
    const uint8_t enable = is_sub ? LP3958_WLED_CONTROL_EN_SUB_MASK : LP3958_WLED_CONTROL_EN_MAIN_MASK;
    uint8_t before = level;
    if (fade) LED_TRY(led_i2c_read(chip, level_register, &before));

    LED_TRY(led_i2c_update(
        chip, LP3958_REG_WLED_CONTROL, enable | LP3958_WLED_CONTROL_FADE_SEL_MASK | LP3958_WLED_CONTROL_EN_FADE_MASK,
        enable | LED_FIELD(LP3958_WLED_CONTROL_FADE_SEL, is_sub) | LED_FIELD(LP3958_WLED_CONTROL_EN_FADE, fade)));
    LED_TRY(led_i2c_write(chip, level_register, level));
    const uint32_t steps = (uint32_t)(level > before ? level - before : before - level);
    led_wait_for_chip(chip->port, steps * 1300000 / 255);
    return LED_OK;
}

/* "Brightness Control with Keypad Register", overlapping, as current sinks. */
led_status lp3958_set_keypad(const led_device* chip, uint8_t brightness) {
    const uint8_t on = LP3958_CONTROL_KEYP_PWM_MASK | LP3958_CONTROL_EN_KEYP_MASK | LP3958_CONTROL_K1SW_MASK |
                       LP3958_CONTROL_K2SW_MASK | LP3958_CONTROL_K3SW_MASK;
    if (brightness > 7) return LED_ERROR_ARGUMENT;
    LED_TRY(
        led_i2c_write(chip, LP3958_REG_KEYPAD, LED_FIELD(LP3958_KEYPAD_BRIGHT, brightness) | LP3958_KEYPAD_OVL_MASK));
    return led_i2c_write(chip, LP3958_REG_CONTROL, brightness == 0 ? 0 : on);
}

/* "General Purpose I/O Functionality". The level goes first, so that the pin never drives the wrong one. GPIO_DATA
 * reads the pins, which for the other outputs is what was written. */
led_status lp3958_set_gpio(const led_device* chip, unsigned pin, lp3958_gpio_state state) {
    if (pin >= GPIO_COUNT || (unsigned)state > LP3958_GPIO_INPUT) return LED_ERROR_ARGUMENT;
    const uint8_t data = LED_FIELD(LP3958_GPIO_DATA_DATA, 1U << pin);
    const uint8_t output = LED_FIELD(LP3958_GPIO_CONTROL_OEN, 1U << pin);
    if (state == LP3958_GPIO_INPUT) return led_i2c_update(chip, LP3958_REG_GPIO_CONTROL, output, 0);
    LED_TRY(led_i2c_update(chip, LP3958_REG_GPIO_DATA, data, state == LP3958_GPIO_HIGH ? data : 0));
    return led_i2c_update(chip, LP3958_REG_GPIO_CONTROL, output, output);
}

led_status lp3958_get_gpio(const led_device* chip, unsigned pin, bool* high) {
    uint8_t pins = 0;
    if (pin >= GPIO_COUNT) return LED_ERROR_ARGUMENT;
    LED_TRY(led_i2c_read(chip, LP3958_REG_GPIO_DATA, &pins));
    *high = (pins & LED_FIELD(LP3958_GPIO_DATA_DATA, 1U << pin)) != 0;
    return LED_OK;
}
