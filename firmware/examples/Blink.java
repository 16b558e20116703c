import ej32.Clock;
import ej32.Pins;

/**
 * A light that runs along eight pins: ej32 panel firmware/examples/Blink.java --clock-rate 12MHz
 */
public class Blink {
    public static void main(String[] args) {
        Pins.setOutputs(0xff);
        for (int step = 0; step < 80; step++) {
            Pins.write(1 << (step % 8));
            Clock.waitMillis(100);
        }
    }
}
