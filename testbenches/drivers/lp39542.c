#include "lp39542.h"

#include "lp39542_regs.h"

static const uint8_t lp39542_power = LP39542_ENABLES_NSTBY_MASK | LP39542_ENABLES_EN_BOOST_MASK;

led_status lp39542_init(led_device* chip, const led_port* port, bool addr_sel) {
    chip->port = port;
    chip->address = addr_sel ? LP39542_I2C_ADDRESS_ALT : LP39542_I2C_ADDRESS;
    port->set_pin(port->context, LED_PIN_FLASH_EN, false);
    led_pulse_reset(port);
    LED_TRY(led_i2c_identify(chip, LP39542_REG_RGB_CTRL, LP39542_RGB_CTRL_RESET));

    /* Current sinks at the full current that R_RGB sets, switched off for now. */
    LED_TRY(led_i2c_write(chip, LP39542_REG_RGB_CTRL, 0));
    LED_TRY(led_i2c_write(
        chip, LP39542_REG_RGB1_MAX_CURRENT,
        LP39542_RGB1_MAX_CURRENT_IR1_MASK | LP39542_RGB1_MAX_CURRENT_IG1_MASK | LP39542_RGB1_MAX_CURRENT_IB1_MASK));
    LED_TRY(led_i2c_write(
        chip, LP39542_REG_RGB2_MAX_CURRENT,
        LP39542_RGB2_MAX_CURRENT_IR2_MASK | LP39542_RGB2_MAX_CURRENT_IG2_MASK | LP39542_RGB2_MAX_CURRENT_IB2_MASK));
    return lp39542_wake(chip);
}

led_status lp39542_sleep(const led_device* chip) { return led_i2c_update(chip, LP39542_REG_ENABLES, lp39542_power, 0); }

/* "Modes of Operation": 10 ms of STARTUP, then 10 ms of BOOST STARTUP. */
led_status lp39542_wake(const led_device* chip) {
    LED_TRY(led_i2c_update(chip, LP39542_REG_ENABLES, lp39542_power, lp39542_power));
    led_wait_for_chip(chip->port, 20000);
    return LED_OK;
}

led_status lp39542_set_backlight(const led_device* chip, lp39542_display display, uint8_t level, bool fade) {
    static const struct {
        uint8_t level_register, enable, fast_fade;
    } banks[] = {
        {LP39542_REG_WLED1_4, LP39542_WLED_CONTROL_EN_W1_4_MASK,
         LP39542_WLED_CONTROL_EN_FADE_W1_4_MASK | LP39542_WLED_CONTROL_SLOPE_W1_4_MASK},
        {LP39542_REG_WLED5_6, LP39542_WLED_CONTROL_EN_W5_6_MASK,
         LP39542_WLED_CONTROL_EN_FADE_W5_6_MASK | LP39542_WLED_CONTROL_SLOPE_W5_6_MASK},
    };
    if ((unsigned)display > LP39542_SUB_DISPLAY) return LED_ERROR_ARGUMENT;
    const uint8_t all = banks[display].enable | banks[display].fast_fade;
    LED_TRY(led_i2c_update(chip, LP39542_REG_WLED_CONTROL, all, fade ? all : banks[display].enable));
    return led_i2c_write(chip, banks[display].level_register, level);
}

/* "Command Execution Time (CET) and Transition Time (TT)": CET is 197 ms a step. */
static unsigned execution_code(unsigned ms) {
    const unsigned steps = (ms + 98) / 197;
    if (steps > 16) return 15;
    return steps == 0 ? 0 : steps - 1;
}

static unsigned transition_code(unsigned ms) {
    static const uint16_t times_ms[] = {0, 55, 110, 221, 442, 885, 1770, 3539};
    unsigned code = 0;
    while (code < 7 && ms > (times_ms[code] + times_ms[code + 1]) / 2U) ++code;
    return code;
}

static void encode_step(const lp39542_step* step, uint8_t command[2]) {
    const unsigned cet = execution_code(step->duration_ms);
    command[0] = LED_FIELD(LP39542_COMMAND_1A_R, step->red) | LED_FIELD(LP39542_COMMAND_1A_G, step->green) |
                 LED_FIELD(LP39542_COMMAND_1A_CET_HI, cet >> 2);
    command[1] = LED_FIELD(LP39542_COMMAND_1B_CET_LO, cet) | LED_FIELD(LP39542_COMMAND_1B_B, step->blue) |
                 LED_FIELD(LP39542_COMMAND_1B_TT, transition_code(step->transition_ms));

    /* "Loop Control": all zero would end the program, so the shortest dark step gets the shortest transition. */
    if (command[0] == 0 && command[1] == 0) command[1] = LED_FIELD(LP39542_COMMAND_1B_TT, 1);
}

led_status lp39542_play(const led_device* chip, const lp39542_step* steps, size_t count, bool loop) {
    /* One burst, which the datasheet recommends for these registers only. Its zeros end a shorter program. */
    uint8_t burst[1 + 2 * LP39542_MOST_STEPS] = {LP39542_REG_COMMAND_1A};
    if (count == 0 || count > LP39542_MOST_STEPS) return LED_ERROR_ARGUMENT;
    for (size_t i = 0; i < count; ++i) {
        if (steps[i].red > 7 || steps[i].green > 7 || steps[i].blue > 7) return LED_ERROR_ARGUMENT;
        encode_step(&steps[i], &burst[1 + 2 * i]);
    }

    /* "Single Program": changes take effect only once RGB_START has been off. */
    LED_TRY(lp39542_stop(chip));
    LED_TRY(led_i2c(chip, burst, sizeof burst, NULL, 0));
    LED_TRY(led_i2c_write(chip, LP39542_REG_RGB_CTRL,
                          LP39542_RGB_CTRL_R1SW_MASK | LP39542_RGB_CTRL_G1SW_MASK | LP39542_RGB_CTRL_B1SW_MASK |
                              LP39542_RGB_CTRL_R2SW_MASK | LP39542_RGB_CTRL_G2SW_MASK | LP39542_RGB_CTRL_B2SW_MASK));
    return led_i2c_write(chip, LP39542_REG_PATTERN_GEN_CTRL,
                         LP39542_PATTERN_GEN_CTRL_RGB_START_MASK | LED_FIELD(LP39542_PATTERN_GEN_CTRL_LOOP, loop));
}

led_status lp39542_stop(const led_device* chip) {
    LED_TRY(led_i2c_write(chip, LP39542_REG_RGB_CTRL, 0));
    return led_i2c_write(chip, LP39542_REG_PATTERN_GEN_CTRL, 0);
}

/* "Flash Timing": one pulse for each time EN_HCFLASH is set. It is cleared first too, in case the last call failed. */
led_status lp39542_flash(const led_device* chip, lp39542_flash_time time) {
    const led_port* port = chip->port;
    if ((unsigned)time > LP39542_FLASH_600MS) return LED_ERROR_ARGUMENT;
    LED_TRY(led_i2c_write(chip, LP39542_REG_HC_FLASH, 0));
    LED_TRY(led_i2c_write(chip, LP39542_REG_HC_FLASH,
                          LED_FIELD(LP39542_HC_FLASH_FL_T, time) | LP39542_HC_FLASH_EN_HCFLASH_MASK));
    port->set_pin(port->context, LED_PIN_FLASH_EN, true);
    led_wait_for_chip(port, 200000 * ((uint32_t)time + 1));
    port->set_pin(port->context, LED_PIN_FLASH_EN, false);
    return led_i2c_write(chip, LP39542_REG_HC_FLASH, 0);
}

/* "Ambient Light and Temperature Measurement": input 2 is the light sensor, with a result every 8.2 ms. */
led_status lp39542_read_light(const led_device* chip, uint8_t* code) {
    LED_TRY(led_i2c_write(chip, LP39542_REG_AUDIO_SYNC_CTRL1, LED_FIELD(LP39542_AUDIO_SYNC_CTRL1_INPUT_SEL, 2)));
    led_wait_for_chip(chip->port, 8200);
    return led_i2c_read(chip, LP39542_REG_ADC_OUTPUT, code);
}
