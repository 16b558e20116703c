import java.util.function.IntSupplier;

/** A little of everything in one class file. The fuzzers' seeds are made from it. */
public record Small(int size, String name) {
    static long[][] table = new long[2][2];

    public static void main(String[] args) {
        IntSupplier count = () -> args.length;
        for (int i = count.getAsInt(); i < 3; i++) {
            try {
                switch (i) {
                    case 0, 1 -> table[i][i] += 1L << 40;
                    default -> table[i] = null;
                }
            } catch (ArrayIndexOutOfBoundsException e) {
                System.out.println(new Small(i, "i" + i).equals(args) + " " + table[1][1]);
            }
        }
    }
}
