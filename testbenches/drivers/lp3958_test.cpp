#include "testbenches/drivers/simulated_port.hpp"

extern "C" {
#include "lp3958.h"
}

namespace lmusim::testing {

TEST_CASE("LP3958 init and wake return in NORMAL mode at every corner") {
    simulated_port board("lp3958", GENERATE("slow", "typ", "fast"));
    led_device chip{};
    REQUIRE(lp3958_init(&chip, board.port(), 17) == LED_OK);
    board.run("expect mode NORMAL\nexpect vout 17V +- 1%");
    CHECK(lp3958_sleep(&chip) == LED_OK);
    board.run("expect mode STANDBY");
    CHECK(lp3958_wake(&chip) == LED_OK);
    board.run("expect mode NORMAL");
}

TEST_CASE("LP3958 fades are over when the call returns, at every corner") {
    simulated_port board("lp3958", GENERATE("slow", "typ", "fast"));
    led_device chip{};
    REQUIRE(lp3958_init(&chip, board.port(), 15) == LED_OK);
    CHECK(lp3958_set_backlight(&chip, LP3958_MAIN_DISPLAY, 0xff, true) == LED_OK);
    board.run("expect main.current 25.5mA\nexpect reg.WLED_CONTROL 0x0a");
    CHECK(lp3958_set_backlight(&chip, LP3958_SUB_DISPLAY, 0x80, false) == LED_OK);
    board.run("expect sub.current 12.8mA");
    CHECK(lp3958_set_backlight(&chip, LP3958_SUB_DISPLAY, 0x03, true) == LED_OK);
    board.run("expect sub.current 0.3mA\nexpect main.current 25.5mA\nexpect reg.WLED_CONTROL 0x1b");
}

// The datasheet's tables: 14.9 mA with R_KEY = 8.2 k, and the brightness of each code.
TEST_CASE("LP3958 keypad follows the brightness table") {
    simulated_port board("lp3958");
    led_device chip{};
    REQUIRE(lp3958_init(&chip, board.port(), 17) == LED_OK);
    uint8_t code = 0;
    for (const std::string percent : {"0", "1.56", "3.12", "6.25", "12.5", "25", "50", "100"}) {
        CHECK(lp3958_set_keypad(&chip, code++) == LED_OK);
        board.run("wait 1ms\nexpect key2.duty " + percent + "% +- 0.01%");
    }
    board.run("expect key1.current 14.9mA\nexpect key3.current 14.9mA");
    CHECK(lp3958_set_keypad(&chip, 8) == LED_ERROR_ARGUMENT);
}

TEST_CASE("LP3958 GPIOs drive and read without disturbing each other") {
    simulated_port board("lp3958");
    led_device chip{};
    bool high = false;
    REQUIRE(lp3958_init(&chip, board.port(), 8) == LED_OK);
    board.run("set gpio2 1");
    CHECK(lp3958_set_gpio(&chip, 0, LP3958_GPIO_HIGH) == LED_OK);
    CHECK(lp3958_set_gpio(&chip, 1, LP3958_GPIO_LOW) == LED_OK);
    board.run("expect gpio0 1\nexpect gpio1 0");
    CHECK(lp3958_get_gpio(&chip, 2, &high) == LED_OK);
    CHECK(high);
    CHECK(lp3958_set_gpio(&chip, 0, LP3958_GPIO_INPUT) == LED_OK);
    board.run("set gpio0 0");
    CHECK(lp3958_get_gpio(&chip, 0, &high) == LED_OK);
    CHECK_FALSE(high);
    CHECK(lp3958_set_gpio(&chip, 3, LP3958_GPIO_LOW) == LED_ERROR_ARGUMENT);
}

TEST_CASE("LP3958 driver refuses a boost voltage that the chip lacks") {
    simulated_port board("lp3958");
    led_device chip{};
    CHECK(lp3958_init(&chip, board.port(), 7) == LED_ERROR_ARGUMENT);
    CHECK(lp3958_init(&chip, board.port(), 19) == LED_ERROR_ARGUMENT);
    CHECK(board.transfers() == 0);
}

TEST_CASE("LP3958 driver notices a chip that its reset line does not reach") {
    simulated_port board("lp3958");
    led_port cut = *board.port();
    cut.set_pin = [](void* /*context*/, led_pin /*pin*/, bool /*high*/) {};
    led_device chip{};
    board.run("write CONTROL 0");
    CHECK(lp3958_init(&chip, &cut, 15) == LED_ERROR_WRONG_CHIP);
}

TEST_CASE("LP3958 driver reports a bus that dies at any transfer, and recovers") {
    const auto operate = [](const led_port* port) {
        led_device chip{};
        LED_TRY(lp3958_init(&chip, port, 17));
        LED_TRY(lp3958_set_backlight(&chip, LP3958_MAIN_DISPLAY, 20, true));
        LED_TRY(lp3958_set_keypad(&chip, 6));
        return lp3958_set_gpio(&chip, 1, LP3958_GPIO_HIGH);
    };
    check_each_bus_failure("lp3958", operate, "expect main.current 2mA\nexpect key1.duty 50%\nexpect gpio1 1");
}

}  // namespace lmusim::testing
