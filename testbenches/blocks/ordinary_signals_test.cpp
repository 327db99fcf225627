// A chip on a user's own signals, which carry no description of their waves.
#include "testbenches/blocks/family.hpp"
#include "testbenches/blocks/pin_bench.hpp"

using namespace lmusim;
using namespace lmusim::testing;

TEST_CASE("the output ports follow the chip") {
    pin_bench<lp39542> bench;
    sc_core::sc_signal<double> amps("amps"), duty("duty"), vout("vout");
    sc_core::sc_signal<int> mode("mode");
    bench.chip.current("wled5")(amps);
    bench.chip.duty("wled5")(duty);
    bench.chip.vout(vout);
    bench.chip.mode_code(mode);
    bench.master.write(0x54, 0x0a, 100);
    bench.master.write(0x54, 0x08, 0x01);
    CHECK(mode.read() == static_cast<int>(chip_mode::standby));
    bench.master.write(0x54, 0x0b, 0x64);
    bit_banger::pass(21ms);
    CHECK(mode.read() == static_cast<int>(chip_mode::normal));
    CHECK(vout.read() == Approx(5));
    CHECK(duty.read() == 1);
    CHECK(amps.read() == Approx(10e-3));
    CHECK_THROWS_WITH(bench.chip.current("wled7"), "the lp39542 has no output 'wled7'");
}

TEST_CASE("an sc_clock serves as external PWM, and is measured edge by edge") {
    const auto [microseconds, is_legal] = GENERATE(table<double, bool>({{1000, true}, {800, false}}));
    pin_bench<lp39542> bench;
    sc_core::sc_clock pwm("pwm", microseconds, sc_core::SC_US, 0.25);
    sc_core::sc_signal<double> duty("duty");
    bench.chip.sync_pwm(pwm);
    bench.chip.duty("wled1")(duty);
    bench.master.begin({0xa8, 0x07, 0x80, 0x02, 100, 0, 0x64});
    bench.master.stop();
    bit_banger::pass(30ms);
    for (int i = 0; i < 100; ++i) {
        bit_banger::pass(33us);
        CHECK(duty.read() == (pwm.read() ? 1 : 0));
    }
    CHECK(bench.complaints().empty() == is_legal);
}

TEST_CASE("an sc_clock on SYNC_PWM times the flash") {
    pin_bench<lp39542> bench;
    sc_core::sc_clock clock("clock", 0.2, sc_core::SC_US);
    sc_core::sc_signal<bool> trigger("trigger");
    sc_core::sc_signal<double> duty("duty");
    bench.chip.sync_pwm(clock);
    bench.chip.flash_en(trigger);
    bench.chip.duty("flash")(duty);
    bench.master.write(0x54, 0x10, 0x01);
    bench.master.write(0x54, 0x0b, 0xe4);
    bit_banger::pass(21ms);
    trigger.write(true);
    bit_banger::pass(199900us);
    CHECK(duty.read() == 1);
    bit_banger::pass(200us);
    CHECK(duty.read() == 0);
    CHECK(bench.complaints().empty());
}
