package ej32;

import ej32.runtime.Machine;

/** The 16 pins, and the ports behind them. Bit n of a value is pin n. */
public final class Pins {
    private static final int GPIO_IN = 19;
    private static final int GPIO_OUT = 20;
    private static final int GPIO_DIR = 21;
    private static final int PWM_PERIOD = 25;
    private static final int PWM_HIGH = 26;
    private static final int PIN_COUNT = 16;

    private Pins() {}

    /** A 1 makes the pin an output. All are inputs at first. */
    public static void setOutputs(int pins) {
        writePort(GPIO_DIR, pins);
    }

    public static int read() {
        return readPort(GPIO_IN);
    }

    public static void write(int levels) {
        writePort(GPIO_OUT, levels);
    }

    public static boolean get(int pin) {
        return (read() & bit(pin)) != 0;
    }

    public static void set(int pin, boolean isHigh) {
        int others = readPort(GPIO_OUT) & ~bit(pin);
        write(isHigh ? others | bit(pin) : others);
    }

    /** Pin 0 is then high for so many clocks of each period. A period of 0 stops it. */
    public static void pulse(int period, int high) {
        writePort(PWM_HIGH, high);
        writePort(PWM_PERIOD, period);
    }

    /** Any port; those from 256 up are on the device bus. */
    public static int readPort(int port) {
        return Machine.readPort(port);
    }

    public static void writePort(int port, int value) {
        Machine.writePort(port, value);
    }

    private static int bit(int pin) {
        return 1 << java.util.Objects.checkIndex(pin, PIN_COUNT);
    }
}
