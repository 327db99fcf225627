// An LP39542 in a SystemC design of your own: a host bit-bangs its I2C pins, and a clock dims its backlight.
// Writes lp39542_alone.vcd.
#include <cmath>
#include <iostream>
#include <lmusim/lp39542.hpp>

using namespace sc_core;

// Lights the main backlight, and reads its level back.
class host : public sc_module {
public:
    sc_out<bool> scl{"scl"};
    sc_inout<sc_dt::sc_logic> sda{"sda"};
    unsigned level_read = 0;

    SC_CTOR(host) { SC_THREAD(run); }

private:
    static constexpr unsigned address = 0x54;

    void run() {
        write(0x0b, 0x64);  // ENABLES: leave standby, with the boost converter
        wait(22, SC_MS);
        write(0x09, 0x80);  // WLED1_4: 12.8 mA
        write(0x07, 0x80);  // EXT_PWM_CONTROL: SYNC_PWM gates WLED1-4
        write(0x08, 0x02);  // WLED_CONTROL: WLED1-4 on
        level_read = read(0x09);
    }

    void write(unsigned target, unsigned value) {
        start();
        for (const unsigned byte : {address << 1U, target, value}) exchange(byte);
        stop();
    }

    unsigned read(unsigned target) {
        start();
        for (const unsigned byte : {address << 1U, target}) exchange(byte);
        start();
        exchange(address << 1U | 1U);
        const unsigned value = exchange(0xff);
        stop();
        return value;
    }

    // Eight bits and the acknowledge. A 1 lets go of SDA, so sending 0xff reads.
    unsigned exchange(unsigned byte) {
        unsigned seen = 0;
        for (unsigned mask = 0x80; mask != 0; mask >>= 1U) seen |= clock_bit((byte & mask) != 0) ? mask : 0;
        clock_bit(true);
        return seen;
    }

    bool clock_bit(bool level) {
        step(false, level);
        step(true, level);
        const bool seen = sda.read() != sc_dt::SC_LOGIC_0;
        step(false, level);
        return seen;
    }

    void start() {
        step(scl.read(), true);
        step(true, true);
        step(true, false);
        step(false, false);
    }

    void stop() {
        step(false, false);
        step(true, false);
        step(true, true);
    }

    // A third of a clock period at 111 kHz.
    void step(bool clock, bool data) {
        scl.write(clock);
        sda.write(data ? sc_dt::SC_LOGIC_Z : sc_dt::SC_LOGIC_0);
        wait(3, SC_US);
    }
};

int sc_main(int /*argc*/, char* /*argv*/[]) {
    sc_signal<bool> scl("scl", true);
    sc_signal_resolved sda("sda");
    sc_clock dimmer("dimmer", 1, SC_MS, 0.25);
    sc_signal<double> vout("vout");
    sc_signal<double> wled1("wled1");

    host cpu("cpu");
    cpu.scl(scl);
    cpu.sda(sda);

    // Ports that are left unbound take their usual values: NRST high, a 3.6 V battery.
    lmusim::lp39542 leds("leds");
    leds.scl(scl);
    leds.sda(sda);
    leds.sync_pwm(dimmer);
    leds.vout(vout);
    leds.current("wled1")(wled1);

    sc_trace_file* trace = sc_create_vcd_trace_file("lp39542_alone");
    sc_trace(trace, scl, "scl");
    sc_trace(trace, sda, "sda");
    sc_trace(trace, dimmer, "dimmer");
    sc_trace(trace, vout, "vout");
    sc_trace(trace, wled1, "wled1");

    // The dimmer is high for the first quarter of each millisecond.
    sc_start(30.1, SC_MS);
    const bool was_lit = std::abs(wled1.read() - 12.8e-3) < 1e-6;
    std::cout << leds.explain("wled1") << '\n';
    sc_start(0.5, SC_MS);
    const bool was_dark = wled1.read() == 0;
    std::cout << leds.explain("wled1") << '\n';

    sc_stop();
    sc_close_vcd_trace_file(trace);
    return was_lit && was_dark && cpu.level_read == 0x80 && leds.findings().empty() ? 0 : 1;
}
