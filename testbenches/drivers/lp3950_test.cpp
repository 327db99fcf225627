#include "testbenches/drivers/simulated_port.hpp"

extern "C" {
#include "lp3950.h"
}

namespace lmusim::testing {
namespace {

const char* lp3950_wired(lp3950_wiring wiring) {
    if (wiring == LP3950_SPI) return "lp3950 if_sel=1";
    return wiring == LP3950_I2C_SI_HIGH ? "lp3950 addr_sel=1" : "lp3950";
}

}  // namespace

// "RGB Driver Characteristics": with EN_FLASH, 6.64 % a step up to 99.6 %.
TEST_CASE("LP3950 shines a colour on each bus, at every corner") {
    const lp3950_wiring wiring = GENERATE(LP3950_I2C_SI_LOW, LP3950_I2C_SI_HIGH, LP3950_SPI);
    simulated_port board(lp3950_wired(wiring), GENERATE("slow", "typ", "fast"));
    lp3950_chip chip{};
    REQUIRE(lp3950_init(&chip, board.port(), wiring) == LED_OK);
    board.run("expect mode NORMAL\nexpect r1.current 0");
    CHECK(lp3950_shine(&chip, {15, 1, 0}) == LED_OK);
    board.run("expect min r1.duty 99.6% over 1s\nexpect g2.duty 6.64%\nexpect b1.duty 0");
    CHECK(lp3950_sleep(&chip) == LED_OK);
    board.run("expect mode STANDBY\nexpect r1.duty 0");
    CHECK(lp3950_wake(&chip) == LED_OK);
    board.run("expect r2.duty 99.6%");
}

TEST_CASE("LP3950 blinks at each cycle time") {
    const auto [cycle, milliseconds] = GENERATE(table<lp3950_cycle, int>(
        {{LP3950_250MS, 250}, {LP3950_500MS, 500}, {LP3950_1S, 1000}, {LP3950_2S, 2000}, {LP3950_4S, 4000}}));
    simulated_port board(lp3950_wired(LP3950_SPI));
    lp3950_chip chip{};
    REQUIRE(lp3950_init(&chip, board.port(), LP3950_SPI) == LED_OK);
    CHECK(lp3950_blink(&chip, {0, 0, 15}, cycle, 4) == LED_OK);
    const std::string span = " over " + std::to_string(4 * milliseconds) + "ms";
    board.run("expect mean b1.duty 24.9% +- 0.5%" + span);
    board.run("expect period b1.duty " + std::to_string(milliseconds) + "ms +- 1%" + span);
}

TEST_CASE("LP3950 follows bass in red, and returns to a steady colour") {
    simulated_port board(lp3950_wired(LP3950_I2C_SI_LOW));
    lp3950_chip chip{};
    REQUIRE(lp3950_init(&chip, board.port(), LP3950_I2C_SI_LOW) == LED_OK);
    CHECK(lp3950_follow_audio(&chip) == LED_OK);
    board.run(R"(expect max r1.duty 0 over 100ms
                 drive ase sine 600Hz 2Vpp
                 wait 500ms
                 expect r1.duty > 20%
                 expect b1.duty < 10%)");
    CHECK(lp3950_shine(&chip, {0, 0, 15}) == LED_OK);
    board.run("expect r1.duty 0\nexpect b1.duty 99.6%");
}

TEST_CASE("LP3950 driver repeats whichever one transfer is lost") {
    const lp3950_wiring wiring = GENERATE(LP3950_I2C_SI_LOW, LP3950_SPI);
    for (unsigned lost = 0, made = 1; lost < made; ++lost) {
        CAPTURE(wiring, lost);
        simulated_port board(lp3950_wired(wiring));
        lp3950_chip chip{};
        board.run_after_transfers(lost, "fault nack 1");
        REQUIRE(lp3950_init(&chip, board.port(), wiring) == LED_OK);
        CHECK(lp3950_shine(&chip, {15, 1, 15}) == LED_OK);
        board.run("expect r1.duty 99.6%\nexpect g1.duty 6.64%\nexpect b1.duty 99.6%");
        made = board.transfers();
    }
}

TEST_CASE("LP3950 driver reports a bus that dies at any transfer, and recovers") {
    const lp3950_wiring wiring = GENERATE(LP3950_I2C_SI_LOW, LP3950_SPI);
    const auto operate = [wiring](const led_port* port) {
        lp3950_chip chip{};
        LED_TRY(lp3950_init(&chip, port, wiring));
        LED_TRY(lp3950_shine(&chip, {0, 15, 0}));
        LED_TRY(lp3950_sleep(&chip));
        return lp3950_wake(&chip);
    };
    check_each_bus_failure(lp3950_wired(wiring), operate, "expect g1.duty 99.6%");
}

TEST_CASE("LP3950 driver refuses what the chip cannot show, before any transfer") {
    simulated_port board("lp3950");
    const lp3950_chip chip{{board.port(), 0x50}, false};
    CHECK(lp3950_shine(&chip, {16, 0, 0}) == LED_ERROR_ARGUMENT);
    CHECK(lp3950_blink(&chip, {1, 0, 0}, LP3950_1S, 0) == LED_ERROR_ARGUMENT);
    CHECK(lp3950_blink(&chip, {1, 0, 0}, LP3950_1S, 16) == LED_ERROR_ARGUMENT);
    CHECK(board.transfers() == 0);
}

}  // namespace lmusim::testing
