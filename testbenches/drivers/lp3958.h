/* LP3958: two backlight strings, keypad light and three GPIOs. */
#ifndef LP3958_H
#define LP3958_H

#include "led_port.h"

typedef enum { LP3958_MAIN_DISPLAY, LP3958_SUB_DISPLAY } lp3958_display;
typedef enum { LP3958_GPIO_LOW, LP3958_GPIO_HIGH, LP3958_GPIO_INPUT } lp3958_gpio_state;

/* Resets the chip, and returns with it in NORMAL mode and dark. `boost_volts` is 8 to 18. */
led_status lp3958_init(led_device* chip, const led_port* port, uint8_t boost_volts);

/* Standby keeps the settings. */
led_status lp3958_sleep(const led_device* chip);
led_status lp3958_wake(const led_device* chip);

/* `level` is in steps of 0.1 mA. The chip fades one display at a time, so this returns when a fade is over. */
led_status lp3958_set_backlight(const led_device* chip, lp3958_display display, uint8_t level, bool fade);

/* All three keypad outputs: 0 is dark, 1 is 1/64, and each step doubles that up to 7. */
led_status lp3958_set_keypad(const led_device* chip, uint8_t brightness);

led_status lp3958_set_gpio(const led_device* chip, unsigned pin, lp3958_gpio_state state);
led_status lp3958_get_gpio(const led_device* chip, unsigned pin, bool* high);

#endif
