/* LP3950, on I2C or SPI: a steady or blinking colour, or light that follows audio, on both RGB outputs. */
#ifndef LP3950_H
#define LP3950_H

#include "led_port.h"

typedef enum { LP3950_I2C_SI_LOW, LP3950_I2C_SI_HIGH, LP3950_SPI } lp3950_wiring;
typedef enum { LP3950_250MS, LP3950_500MS, LP3950_1S, LP3950_2S, LP3950_4S } lp3950_cycle;

typedef struct {
    led_device device;
    bool is_on_spi;
} lp3950_chip;

/* Each is 0 to 15. */
typedef struct {
    uint8_t red, green, blue;
} lp3950_colour;

/* Resets the chip, and returns with it in NORMAL mode and dark. */
led_status lp3950_init(lp3950_chip* chip, const led_port* port, lp3950_wiring wiring);

/* Standby keeps the settings. */
led_status lp3950_sleep(const lp3950_chip* chip);
led_status lp3950_wake(const lp3950_chip* chip);

led_status lp3950_shine(const lp3950_chip* chip, lp3950_colour colour);

/* Lit for the first `sixteenths` (1 to 15) of each cycle. */
led_status lp3950_blink(const lp3950_chip* chip, lp3950_colour colour, lp3950_cycle cycle, uint8_t sixteenths);

/* Bass, middle and treble on the ASE pin each light one colour. */
led_status lp3950_follow_audio(const lp3950_chip* chip);

#endif
