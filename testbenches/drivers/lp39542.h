/* LP39542: backlights, colour patterns on both RGB outputs, camera flash and light sensor. */
#ifndef LP39542_H
#define LP39542_H

#include "led_port.h"

typedef enum { LP39542_MAIN_DISPLAY, LP39542_SUB_DISPLAY } lp39542_display;
typedef enum { LP39542_FLASH_200MS, LP39542_FLASH_400MS, LP39542_FLASH_600MS } lp39542_flash_time;

enum { LP39542_MOST_STEPS = 8 };

/* Intensities are 0 to 7. Times are rounded to the nearest that the chip has. */
typedef struct {
    uint8_t red, green, blue;
    uint16_t duration_ms;
    uint16_t transition_ms;
} lp39542_step;

/* Resets the chip, and returns with it in NORMAL mode and dark. `addr_sel` is the level of that pin. */
led_status lp39542_init(led_device* chip, const led_port* port, bool addr_sel);

/* Standby keeps the settings. */
led_status lp39542_sleep(const led_device* chip);
led_status lp39542_wake(const led_device* chip);

/* `level` is in steps of 0.1 mA. A fade takes 0.65 s for the full range, and runs on after the call. */
led_status lp39542_set_backlight(const led_device* chip, lp39542_display display, uint8_t level, bool fade);

led_status lp39542_play(const led_device* chip, const lp39542_step* steps, size_t count, bool loop);
led_status lp39542_stop(const led_device* chip);

/* Returns when the flash is over. */
led_status lp39542_flash(const led_device* chip, lp39542_flash_time time);

led_status lp39542_read_light(const led_device* chip, uint8_t* code);

#endif
