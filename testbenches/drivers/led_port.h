/* What the three drivers need from the microcontroller, and the little that they share. */
#ifndef LED_PORT_H
#define LED_PORT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum { LED_OK = 0, LED_ERROR_BUS = -1, LED_ERROR_ARGUMENT = -2, LED_ERROR_WRONG_CHIP = -3 } led_status;

typedef enum { LED_PIN_NRST, LED_PIN_FLASH_EN } led_pin;

/* The bus callbacks return 0 on success. Only the bus that is wired needs one. */
typedef struct {
    void* context;
    int (*i2c)(void* context, uint8_t address, const uint8_t* tx, size_t n_tx, uint8_t* rx, size_t n_rx);
    int (*spi)(void* context, const uint8_t* tx, uint8_t* rx, size_t n);
    void (*set_pin)(void* context, led_pin pin, bool high);
    void (*delay_us)(void* context, uint32_t us);
} led_port;

typedef struct {
    const led_port* port;
    uint8_t address;
} led_device;

/* A failed transfer is tried again after a pause. */
enum { LED_ATTEMPTS = 3, LED_RETRY_PAUSE_US = 1000 };

/* `value` in its place in a register: LED_FIELD(LP3958_KEYPAD_BRIGHT, 7). */
#define LED_FIELD(field, value) ((uint8_t)(((unsigned)(value) << field##_SHIFT) & field##_MASK))

#define LED_TRY(call)                        \
    do {                                     \
        const led_status tried_ = (call);    \
        if (tried_ != LED_OK) return tried_; \
    } while (0)

led_status led_i2c(const led_device* device, const uint8_t* tx, size_t n_tx, uint8_t* rx, size_t n_rx);
led_status led_i2c_read(const led_device* device, uint8_t reg, uint8_t* value);
led_status led_i2c_write(const led_device* device, uint8_t reg, uint8_t value);
led_status led_i2c_update(const led_device* device, uint8_t reg, uint8_t mask, uint8_t value);

/* The chips have no ID register, so a reset value stands in for one. */
led_status led_i2c_identify(const led_device* device, uint8_t reg, uint8_t reset_value);

void led_pulse_reset(const led_port* port);

/* Waits out a time that the chip counts with its own oscillator. */
void led_wait_for_chip(const led_port* port, uint32_t nominal_us);

#endif
