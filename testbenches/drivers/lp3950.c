#include "lp3950.h"

#include "lp3950_regs.h"

static const uint8_t lp3950_power = LP3950_ENABLES_NSTBY_MASK | LP3950_ENABLES_EN_BOOST_MASK;

/* What the master reads while nothing drives SO, which has a pull-up. */
enum { UNDRIVEN = 0xff };

/* "SPI Interface": seven address bits, a bit that is high for a write, eight data bits. */
static bool spi_frame(const led_port* port, uint8_t reg, bool is_write, uint8_t* data) {
    const uint8_t tx[2] = {(uint8_t)(reg << 1 | is_write), *data};
    uint8_t rx[2] = {0, 0};
    if (port->spi(port->context, tx, rx, sizeof tx) != 0) return false;
    *data = rx[1];
    return true;
}

/* SPI has no acknowledge, so a write is read back. An absent chip would seem to hold 0xff; BOOST_FREQUENCY never does.
 */
static bool spi_write(const led_port* port, uint8_t reg, uint8_t value) {
    uint8_t data = value;
    if (!spi_frame(port, reg, true, &data)) return false;
    if (value == UNDRIVEN && (!spi_frame(port, LP3950_REG_BOOST_FREQUENCY, false, &data) || data == UNDRIVEN)) {
        return false;
    }
    return spi_frame(port, reg, false, &data) && data == value;
}

/* One transfer for each register, as this datasheet promises no auto-increment. */
static led_status write_register(const lp3950_chip* chip, uint8_t reg, uint8_t value) {
    const led_port* port = chip->device.port;
    if (!chip->is_on_spi) return led_i2c_write(&chip->device, reg, value);
    for (int attempt = 0; attempt < LED_ATTEMPTS; ++attempt) {
        if (attempt > 0) port->delay_us(port->context, LED_RETRY_PAUSE_US);
        if (spi_write(port, reg, value)) return LED_OK;
    }
    return LED_ERROR_BUS;
}

/* ENABLES has an unused bit, so it never holds 0xff. */
static led_status read_enables(const lp3950_chip* chip, uint8_t* value) {
    const led_port* port = chip->device.port;
    if (!chip->is_on_spi) return led_i2c_read(&chip->device, LP3950_REG_ENABLES, value);
    for (int attempt = 0; attempt < LED_ATTEMPTS; ++attempt) {
        if (attempt > 0) port->delay_us(port->context, LED_RETRY_PAUSE_US);
        if (spi_frame(port, LP3950_REG_ENABLES, false, value) && *value != UNDRIVEN) return LED_OK;
    }
    return LED_ERROR_BUS;
}

static led_status update_enables(const lp3950_chip* chip, uint8_t mask, uint8_t value) {
    uint8_t before = 0;
    LED_TRY(read_enables(chip, &before));
    return write_register(chip, LP3950_REG_ENABLES, (uint8_t)((before & ~mask) | value));
}

led_status lp3950_init(lp3950_chip* chip, const led_port* port, lp3950_wiring wiring) {
    uint8_t enables = 0;
    if ((unsigned)wiring > LP3950_SPI) return LED_ERROR_ARGUMENT;
    chip->device.port = port;
    chip->device.address = wiring == LP3950_I2C_SI_HIGH ? LP3950_I2C_ADDRESS_ALT : LP3950_I2C_ADDRESS;
    chip->is_on_spi = wiring == LP3950_SPI;
    led_pulse_reset(port);
    LED_TRY(read_enables(chip, &enables));
    if (enables != LP3950_ENABLES_RESET) return LED_ERROR_WRONG_CHIP;

    /* After reset both outputs belong to audio sync. EN_FLASH lets each colour use the whole PWM period. */
    LED_TRY(update_enables(chip, LP3950_ENABLES_RGB_SEL_MASK, LP3950_ENABLES_EN_FLASH_MASK));
    return lp3950_wake(chip);
}

led_status lp3950_sleep(const lp3950_chip* chip) { return update_enables(chip, lp3950_power, 0); }

/* "Modes of Operation": 10 ms of STARTUP, then 10 ms of BOOST STARTUP. */
led_status lp3950_wake(const lp3950_chip* chip) {
    LED_TRY(update_enables(chip, lp3950_power, lp3950_power));
    led_wait_for_chip(chip->device.port, 20000);
    return LED_OK;
}

/* "RGB LED PWM Control": with ON and OFF both 0 an output is steadily on. RGB_START begins a new cycle as it rises. */
static led_status start_pattern(const lp3950_chip* chip, lp3950_colour colour, lp3950_cycle cycle, uint8_t off) {
    const uint8_t writes[][2] = {
        {LP3950_REG_RED_ON_OFF, LED_FIELD(LP3950_RED_ON_OFF_ROFF, off)},
        {LP3950_REG_GREEN_ON_OFF, LED_FIELD(LP3950_GREEN_ON_OFF_GOFF, off)},
        {LP3950_REG_BLUE_ON_OFF, LED_FIELD(LP3950_BLUE_ON_OFF_BOFF, off)},
        {LP3950_REG_RED_SLOPE_DUTY, LED_FIELD(LP3950_RED_SLOPE_DUTY_RDUTY, colour.red)},
        {LP3950_REG_GREEN_SLOPE_DUTY, LED_FIELD(LP3950_GREEN_SLOPE_DUTY_GDUTY, colour.green)},
        {LP3950_REG_BLUE_SLOPE_DUTY, LED_FIELD(LP3950_BLUE_SLOPE_DUTY_BDUTY, colour.blue)},
        {LP3950_REG_CYCLE_PWM, LED_FIELD(LP3950_CYCLE_PWM_CYCLE, cycle)},
        {LP3950_REG_AUDIO_SYNC_CTRL1, LP3950_AUDIO_SYNC_CTRL1_RESET},
        {LP3950_REG_RGB_CONTROL, LP3950_RGB_CONTROL_RGB_PWM_MASK | LP3950_RGB_CONTROL_RGB_START_MASK |
                                     LP3950_RGB_CONTROL_RSW1_MASK | LP3950_RGB_CONTROL_GSW1_MASK |
                                     LP3950_RGB_CONTROL_BSW1_MASK | LP3950_RGB_CONTROL_RSW2_MASK |
                                     LP3950_RGB_CONTROL_GSW2_MASK | LP3950_RGB_CONTROL_BSW2_MASK},
    };
    if (colour.red > 15 || colour.green > 15 || colour.blue > 15) return LED_ERROR_ARGUMENT;
    LED_TRY(write_register(chip, LP3950_REG_RGB_CONTROL, 0));
    LED_TRY(update_enables(chip, LP3950_ENABLES_RGB_SEL_MASK | LP3950_ENABLES_CYCLE2_MASK,
                           LED_FIELD(LP3950_ENABLES_CYCLE2, cycle == LP3950_4S)));
    for (size_t i = 0; i < sizeof writes / sizeof writes[0]; ++i) {
        LED_TRY(write_register(chip, writes[i][0], writes[i][1]));
    }
    return LED_OK;
}

led_status lp3950_shine(const lp3950_chip* chip, lp3950_colour colour) {
    return start_pattern(chip, colour, LP3950_250MS, 0);
}

led_status lp3950_blink(const lp3950_chip* chip, lp3950_colour colour, lp3950_cycle cycle, uint8_t sixteenths) {
    if ((unsigned)cycle > LP3950_4S || sixteenths < 1 || sixteenths > 15) return LED_ERROR_ARGUMENT;
    return start_pattern(chip, colour, cycle, sixteenths);
}

/* "Audio Synchronization": frequency mode with the wide filters, automatic gain from 0 dB, input 0 (ASE). */
led_status lp3950_follow_audio(const lp3950_chip* chip) {
    LED_TRY(write_register(chip, LP3950_REG_AUDIO_SYNC_CTRL2, 0));
    LED_TRY(write_register(chip, LP3950_REG_AUDIO_SYNC_CTRL1,
                           LP3950_AUDIO_SYNC_CTRL1_SYNC_MODE_MASK | LP3950_AUDIO_SYNC_CTRL1_EN_AGC_MASK |
                               LP3950_AUDIO_SYNC_CTRL1_EN_SYNC_MASK));
    return update_enables(chip, LP3950_ENABLES_RGB_SEL_MASK, LP3950_ENABLES_RGB_SEL_MASK);
}
