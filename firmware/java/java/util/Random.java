package java.util;

/** The generator that the Java SE specification prescribes, so a seed gives the same numbers. */
public class Random {
    private static final long MULTIPLIER = 0x5deece66dL;
    private static final long MASK = (1L << 48) - 1;

    private long state;
    private boolean hasGaussian;
    private double gaussian;

    public Random() {
        this(System.currentTimeMillis() * MULTIPLIER + ej32.Clock.count());
    }

    public Random(long seed) {
        setSeed(seed);
    }

    public void setSeed(long seed) {
        state = (seed ^ MULTIPLIER) & MASK;
        hasGaussian = false;
    }

    protected int next(int bits) {
        state = (state * MULTIPLIER + 11) & MASK;
        return (int) (state >>> (48 - bits));
    }

    public int nextInt() {
        return next(32);
    }

    public int nextInt(int bound) {
        if (bound <= 0) {
            throw new IllegalArgumentException("bound must be positive");
        }
        int bits = next(31);
        if ((bound & (bound - 1)) == 0) {
            return (int) (((long) bound * bits) >> 31);
        }
        while (bits - bits % bound + bound - 1 < 0) {
            bits = next(31);
        }
        return bits % bound;
    }

    public int nextInt(int origin, int bound) {
        if (origin >= bound) {
            throw new IllegalArgumentException("bound must be greater than origin");
        }
        int range = bound - origin;
        int bits = nextInt();
        if ((range & (range - 1)) == 0) {
            return origin + (bits & (range - 1));
        }
        while (range < 0 ? bits < origin || bits >= bound
                         : (bits >>> 1) + range - 1 - (bits >>> 1) % range < 0) {
            bits = nextInt();
        }
        return range < 0 ? bits : origin + (bits >>> 1) % range;
    }

    public long nextLong() {
        return ((long) next(32) << 32) + next(32);
    }

    public boolean nextBoolean() {
        return next(1) != 0;
    }

    public float nextFloat() {
        return next(24) * 0x1p-24f;
    }

    public double nextDouble() {
        return (((long) next(26) << 27) + next(27)) * 0x1p-53;
    }

    public void nextBytes(byte[] bytes) {
        int bits = 0;
        for (int i = 0; i < bytes.length; i++) {
            bits = i % 4 == 0 ? nextInt() : bits >> 8;
            bytes[i] = (byte) bits;
        }
    }

    /** The polar method, which gives two at a time. */
    public double nextGaussian() {
        hasGaussian = !hasGaussian;
        while (hasGaussian) {
            double x = 2 * nextDouble() - 1;
            double y = 2 * nextDouble() - 1;
            double square = x * x + y * y;
            if (square < 1 && square != 0) {
                double scale = Math.sqrt(-2 * Math.log(square) / square);
                gaussian = y * scale;
                return x * scale;
            }
        }
        return gaussian;
    }
}
