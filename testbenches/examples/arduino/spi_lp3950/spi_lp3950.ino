// An LP3950 on the Uno's SPI bus, with SS on pin 10 (PB2): lights RGB1 yellow, and then blue.
#include <SPI.h>

const uint8_t RGB_CONTROL = 0x00;
const uint8_t ENABLES = 0x0b;

// A frame is seven address bits, a write bit, and a byte of data.
uint8_t exchange(uint8_t address, bool isWrite, uint8_t value) {
    SPI.beginTransaction(SPISettings(1000000, MSBFIRST, SPI_MODE0));
    digitalWrite(SS, LOW);
    SPI.transfer(address << 1 | isWrite);
    const uint8_t answer = SPI.transfer(value);
    digitalWrite(SS, HIGH);
    SPI.endTransaction();
    return answer;
}

void setup() {
    Serial.begin(115200);
    SPI.begin();

    Serial.print("ENABLES after reset: 0x");
    Serial.println(exchange(ENABLES, false, 0), HEX);

    exchange(ENABLES, true, 0x60);  // active, boost converter on, no output given to audio
    delay(25);
    exchange(RGB_CONTROL, true, 0x70);  // master switch, red and green
    delay(200);
    exchange(RGB_CONTROL, true, 0x48);  // master switch and blue
}

void loop() {}
