#include "led_port.h"

led_status led_i2c(const led_device* device, const uint8_t* tx, size_t n_tx, uint8_t* rx, size_t n_rx) {
    const led_port* port = device->port;
    for (int attempt = 0; attempt < LED_ATTEMPTS; ++attempt) {
        if (attempt > 0) port->delay_us(port->context, LED_RETRY_PAUSE_US);
        if (port->i2c(port->context, device->address, tx, n_tx, rx, n_rx) == 0) return LED_OK;
    }
    return LED_ERROR_BUS;
}

led_status led_i2c_read(const led_device* device, uint8_t reg, uint8_t* value) {
    return led_i2c(device, &reg, 1, value, 1);
}

led_status led_i2c_write(const led_device* device, uint8_t reg, uint8_t value) {
    const uint8_t bytes[] = {reg, value};
    return led_i2c(device, bytes, sizeof bytes, NULL, 0);
}

led_status led_i2c_update(const led_device* device, uint8_t reg, uint8_t mask, uint8_t value) {
    uint8_t before = 0;
    LED_TRY(led_i2c_read(device, reg, &before));
    return led_i2c_write(device, reg, (uint8_t)((before & ~mask) | (value & mask)));
}

led_status led_i2c_identify(const led_device* device, uint8_t reg, uint8_t reset_value) {
    uint8_t value = 0;
    LED_TRY(led_i2c_read(device, reg, &value));
    return value == reset_value ? LED_OK : LED_ERROR_WRONG_CHIP;
}

/* "Logic Input NRST": low for 10 us or more. */
void led_pulse_reset(const led_port* port) {
    port->set_pin(port->context, LED_PIN_NRST, false);
    port->delay_us(port->context, 20);
    port->set_pin(port->context, LED_PIN_NRST, true);
    port->delay_us(port->context, 20);
}

/* "Frequency Accuracy": the oscillator may be 9 % slow, which makes a time 9.9 % longer. */
void led_wait_for_chip(const led_port* port, uint32_t nominal_us) {
    port->delay_us(port->context, nominal_us + nominal_us / 10);
}
