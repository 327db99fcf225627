// An LP39542 on the Uno's I2C bus, with NRST on pin 10 (PB2): lights the backlight, then steps RGB1 through its
// colours.
#include <Wire.h>

const uint8_t CHIP = 0x54;
const uint8_t NRST_PIN = 10;

const uint8_t RGB_CTRL = 0x00;
const uint8_t WLED_CONTROL = 0x08;
const uint8_t WLED1_4 = 0x09;
const uint8_t ENABLES = 0x0b;
const uint8_t RGB1_MAX_CURRENT = 0x12;

void writeRegister(uint8_t address, uint8_t value) {
    for (uint8_t attempt = 0; attempt < 3; ++attempt) {
        Wire.beginTransmission(CHIP);
        Wire.write(address);
        Wire.write(value);
        const uint8_t error = Wire.endTransmission();
        if (error == 0) return;
        Serial.print("Wire error ");
        Serial.println(error);
    }
}

int readRegister(uint8_t address) {
    Wire.beginTransmission(CHIP);
    Wire.write(address);
    Wire.endTransmission(false);
    Wire.requestFrom(CHIP, uint8_t{1});
    return Wire.read();
}

void setup() {
    Serial.begin(115200);
    Wire.begin();
    Wire.setClock(400000);

    pinMode(NRST_PIN, OUTPUT);  // low: the chip is in reset
    delay(1);
    digitalWrite(NRST_PIN, HIGH);

    writeRegister(ENABLES, 0x61);           // active, boost converter on, RGB1 follows its switch bits
    delay(25);                              // start-up takes 20 ms, and 22 ms with the slowest oscillator
    writeRegister(RGB1_MAX_CURRENT, 0x15);  // half of the maximum
    writeRegister(WLED1_4, 128);            // 12.8 mA
    writeRegister(WLED_CONTROL, 0x02);

    Serial.print("ENABLES reads 0x");
    Serial.println(readRegister(ENABLES), HEX);
}

void loop() {
    for (uint8_t colour = 0x20; colour >= 0x08; colour >>= 1) {  // red, green, blue
        writeRegister(RGB_CTRL, colour);
        delay(200);
    }
}
