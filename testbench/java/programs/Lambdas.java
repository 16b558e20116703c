import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.*;

/** All that javac 17 leaves to invokedynamic, and enums. */
public class Lambdas {
    interface Marker {}
    interface General<T> { T get(T x); }
    interface Special { String get(String x); }
    interface Both extends General<String>, Special {}
    record Empty() {}
    record Point(int x, long y, double z, float f, boolean b, char c, byte small, String name) {
        Point { if (x < 0) throw new IllegalArgumentException("x"); }
    }
    enum Planet {
        MERCURY(1), VENUS(2) { @Override int weight() { return 99; } }, EARTH(3);
        final int mass;
        Planet(int mass) { this.mass = mass; }
        int weight() { return mass * 10; }
    }

    int base = 100;

    static long widened(long x) { return x << 32; }
    IntSupplier adder(long a, double b, String c) { return () -> (int) (base + a + b + c.length()); }
    Supplier<String> inherited() { return super::toString; }
    @Override public int hashCode() { return 255; }

    @SuppressWarnings("unchecked")
    static void lambdas() {
        Function<Integer, Long> boxing = Lambdas::widened;
        IntToDoubleFunction widening = Lambdas::widened;
        ToLongFunction<String> unbound = String::length;
        Supplier<Integer> bound = "four"::length;
        Supplier<List<String>> constructor = ArrayList::new;
        IntFunction<int[]> arrays = int[]::new;
        BinaryOperator<Integer> sum = Integer::sum;
        Consumer<Long> dropping = Lambdas::widened;
        Function<Integer, Function<Integer, Integer>> curried = a -> b -> a * b;
        ToIntFunction<Character> code = Character::charValue;
        dropping.accept(1L);
        System.out.println(boxing.apply(3) + " " + widening.applyAsDouble(1) + " " + unbound.applyAsLong("abc") + bound.get()
            + constructor.get() + arrays.apply(4).length + sum.andThen(x -> x * 2).apply(200, 3) + curried.apply(6).apply(7) + code.applyAsInt('a'));
        System.out.println(new Lambdas().adder(1, 2.5, "xyz").getAsInt() + " " + new Lambdas().inherited().get());
        Runnable marked = (Runnable & Marker & Serializable) () -> System.out.println("marked");
        marked.run();
        Both both = x -> x + x;
        System.out.println((marked instanceof Marker) + " " + (marked instanceof Serializable) + ((General<String>) both).get("a") + ((Special) both).get("b"));
        try {
            ((Function<Object, ?>) (Function<?, ?>) boxing).apply("no number");
        } catch (ClassCastException e) {
            System.out.println("cast");
        }
    }

    static void records() {
        Point point = new Point(1, 1L << 40, Double.NaN, -0f, true, 'c', (byte) -1, null);
        System.out.println(point + " " + point.hashCode() + " " + new Empty() + new Empty().hashCode() + new Empty().equals(new Empty()));
        System.out.println(point.equals(new Point(1, 1L << 40, Double.NaN, -0f, true, 'c', (byte) -1, null)) + " "
            + point.equals(new Point(1, 1L << 40, Double.NaN, 0f, true, 'c', (byte) -1, null)) + " " + point.equals(null) + point.equals("x"));
        Object any = point;
        if (any instanceof Point p && p.x() == 1) {
            System.out.println(p.y());
        }
    }

    static void enums() {
        for (Planet planet : Planet.values()) {
            String size = switch (planet) { case MERCURY -> "small"; case VENUS, EARTH -> "large"; };
            System.out.println(planet + " " + planet.ordinal() + size + planet.weight() + planet.compareTo(Planet.VENUS) + planet.getDeclaringClass().getSimpleName());
        }
        try {
            System.out.println(Planet.valueOf("EARTH").mass + Planet.valueOf("PLUTO").mass);
        } catch (IllegalArgumentException e) {
            System.out.println(e.getMessage());
        }
    }

    public static void main(String[] args) {
        lambdas();
        records();
        enums();
        String none = null;
        byte b = -3; short s = -4; char c = '\u00e9'; float f = 1.5f;
        System.out.println(none + b + s + c + f + 1e-5 + true + 5L + "\1 and \2" + args.length + "\0\u20ac\ud83d\ude00\ud800x" + 'x' + (Object) null);
        System.out.println(("a" + args.length).intern() == "a0");
        assert args.length > 0;
    }
}
