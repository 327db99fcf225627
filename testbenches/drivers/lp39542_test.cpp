#include "testbenches/drivers/simulated_port.hpp"

extern "C" {
#include "lp39542.h"
}

namespace lmusim::testing {

// "Current Control of Color LED Outputs": 100 x 1.23 V / (5.6 k + 50 R) = 21.77 mA.

TEST_CASE("LP39542 init returns in NORMAL mode at every corner and address") {
    const bool addr_sel = GENERATE(false, true);
    simulated_port board(addr_sel ? "lp39542 addr_sel=1" : "lp39542", GENERATE("slow", "typ", "fast"));
    led_device chip{};
    REQUIRE(lp39542_init(&chip, board.port(), addr_sel) == LED_OK);
    board.run("expect mode NORMAL\nexpect vout 5V +- 1%\nexpect r1.current 0\nexpect wled1.current 0");
}

TEST_CASE("LP39542 backlights are set, fade, and come back from standby") {
    simulated_port board("lp39542");
    led_device chip{};
    REQUIRE(lp39542_init(&chip, board.port(), false) == LED_OK);
    CHECK(lp39542_set_backlight(&chip, LP39542_SUB_DISPLAY, 0x80, false) == LED_OK);
    CHECK(lp39542_set_backlight(&chip, LP39542_MAIN_DISPLAY, 0xff, true) == LED_OK);
    board.run(R"(expect wled5.current 12.8mA
                 wait 325ms
                 expect wled1.current 12.75mA +- 0.2mA
                 wait 330ms
                 expect wled4.current 25.5mA)");
    CHECK(lp39542_sleep(&chip) == LED_OK);
    board.run("expect mode STANDBY\nexpect wled5.current 0");
    CHECK(lp39542_wake(&chip) == LED_OK);
    board.run("expect wled5.current 12.8mA");
}

TEST_CASE("LP39542 plays a looping pattern, then a single one in its place") {
    simulated_port board("lp39542");
    led_device chip{};
    REQUIRE(lp39542_init(&chip, board.port(), false) == LED_OK);
    const lp39542_step looped[] = {{7, 0, 0, 400, 0}, {0, 0, 0, 200, 0}, {0, 5, 7, 1000, 450}};
    CHECK(lp39542_play(&chip, looped, 3, true) == LED_OK);
    board.run(R"(wait 380ms
                 expect r1.current 21.77mA
                 wait 190ms
                 expect r2.current 0
                 wait 241ms  # half of the 442 ms transition that begins at 590 ms
                 expect b1.duty 50% +- 2%
                 wait 500ms
                 expect g2.duty 46% +- 1%
                 expect b1.current 21.77mA
                 wait 300ms  # 393 + 197 + 983 ms have passed
                 expect r1.current 21.77mA)");

    const lp39542_step single[] = {{0, 7, 0, 0, 0}};
    CHECK(lp39542_play(&chip, single, 1, false) == LED_OK);
    board.run("wait 1ms\nexpect min g1.current 21.77mA over 2s\nexpect b1.current 0");
    CHECK(lp39542_play(&chip, looped, 1, false) == LED_OK);
    board.run("wait 100ms\nexpect r1.current 21.77mA\nexpect g1.current 0");
    CHECK(lp39542_stop(&chip) == LED_OK);
    board.run("expect max r1.current 0 over 1s");
}

// "Maximum Current Setup for Flash": 300 x 1.23 V / (1.2 k + 50 R) = 295.2 mA. At the slow corner it lasts 220 ms.
TEST_CASE("LP39542 flashes twice, and waits each flash out at the slow corner") {
    simulated_port board("lp39542", "slow");
    led_device chip{};
    REQUIRE(lp39542_init(&chip, board.port(), false) == LED_OK);
    for (int flash = 0; flash < 2; ++flash) {
        // The third transfer disarms it. By then the chip must have ended the pulse itself.
        board.run_after_transfers(2, "expect flash.current 0\nexpect reg.HC_FLASH.en_hcflash 1");
        CHECK(lp39542_flash(&chip, LP39542_FLASH_200MS) == LED_OK);
    }
}

TEST_CASE("LP39542 fires the flash at its full current") {
    simulated_port board("lp39542");
    static const led_port* wired = nullptr;
    static unsigned long_waits = 0;
    wired = board.port();
    led_port watched = *wired;
    watched.delay_us = [](void* context, uint32_t us) {
        if (us < 400000) return wired->delay_us(context, us);
        ++long_waits;
        static_cast<simulated_port*>(context)->run("expect min flash.current 295.2mA over 399ms");
        wired->delay_us(context, us - 399000);
    };
    led_device chip{};
    REQUIRE(lp39542_init(&chip, &watched, false) == LED_OK);
    CHECK(lp39542_flash(&chip, LP39542_FLASH_400MS) == LED_OK);
    CHECK(lp39542_flash(&chip, LP39542_FLASH_400MS) == LED_OK);
    CHECK(long_waits == 2);
}

TEST_CASE("LP39542 reads a fresh light value at every corner") {
    simulated_port board("lp39542 light_full_scale=10uA", GENERATE("slow", "typ", "fast"));
    led_device chip{};
    uint8_t code = 0;
    REQUIRE(lp39542_init(&chip, board.port(), false) == LED_OK);
    board.run("set ase 2uA");
    CHECK(lp39542_read_light(&chip, &code) == LED_OK);
    CHECK(code == 51);
    board.run("set ase 8uA");
    CHECK(lp39542_read_light(&chip, &code) == LED_OK);
    CHECK(code == 204);
}

TEST_CASE("LP39542 driver rides out short bus faults, and reports long ones") {
    const auto [fault, expected] = GENERATE(table<const char*, led_status>({{"fault nack 2", LED_OK},
                                                                            {"fault nack 3", LED_ERROR_BUS},
                                                                            {"fault sda-stuck 1.5ms", LED_OK},
                                                                            {"fault scl-stuck 1.5ms", LED_OK},
                                                                            {"fault sda-stuck 1s", LED_ERROR_BUS}}));
    CAPTURE(fault);
    simulated_port board("lp39542");
    led_device chip{};
    REQUIRE(lp39542_init(&chip, board.port(), false) == LED_OK);
    board.run(fault);
    CHECK(lp39542_set_backlight(&chip, LP39542_MAIN_DISPLAY, 100, false) == expected);
    board.run(expected == LED_OK ? "expect wled1.current 10mA" : "expect wled1.current 0");
}

TEST_CASE("LP39542 driver reports a bus that dies at any transfer, and recovers") {
    const auto operate = [](const led_port* port) {
        const lp39542_step blue{0, 0, 7, 200, 0};
        led_device chip{};
        uint8_t light = 0;
        LED_TRY(lp39542_init(&chip, port, false));
        LED_TRY(lp39542_set_backlight(&chip, LP39542_MAIN_DISPLAY, 50, false));
        LED_TRY(lp39542_play(&chip, &blue, 1, false));
        LED_TRY(lp39542_flash(&chip, LP39542_FLASH_200MS));
        return lp39542_read_light(&chip, &light);
    };
    check_each_bus_failure("lp39542", operate, "expect wled1.current 5mA\nexpect b1.current 21.77mA");
}

TEST_CASE("LP39542 driver refuses a pattern that the chip cannot hold, before any transfer") {
    simulated_port board("lp39542");
    const led_device chip{board.port(), 0x54};
    const lp39542_step steps[9] = {{8, 0, 0, 200, 0}};
    CHECK(lp39542_play(&chip, steps, 0, false) == LED_ERROR_ARGUMENT);
    CHECK(lp39542_play(&chip, steps, 1, false) == LED_ERROR_ARGUMENT);
    CHECK(lp39542_play(&chip, steps, 9, false) == LED_ERROR_ARGUMENT);
    CHECK(board.transfers() == 0);
}

}  // namespace lmusim::testing
