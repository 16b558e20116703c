import ej32.Clock;
import ej32.Pins;

/** Copies pin 8 to pin 1 a millisecond after it rises. */
public class Board {
    public static void main(String[] args) {
        Pins.setOutputs(0xff);
        Pins.write(0x80);
        while (!Pins.get(8)) {}
        long start = System.nanoTime();
        Clock.waitMillis(1);
        Pins.set(1, true);
        System.out.println((System.nanoTime() - start) / 500_000 + " " + Clock.count() / 10_000);
    }
}
