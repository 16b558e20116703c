import java.util.Arrays;
import java.util.StringTokenizer;

/** String, StringBuilder, Character and the integer boxes. */
public class Texts {
    static void show(Object... values) { System.out.println(Arrays.deepToString(values)); }

    static void refuse(Runnable action) {
        try {
            action.run();
            show("passed");
        } catch (RuntimeException e) {
            show(e instanceof NumberFormatException ? e : e.getClass());
        }
    }

    static void strings() {
        String text = "  The quick brown fox  ";
        show(text.trim(), text.strip().length(), text.indexOf("o"), text.indexOf('o', 15), text.lastIndexOf("o"), text.lastIndexOf('z'),
             text.indexOf("", 99), text.substring(6, 11), text.toUpperCase(), text.contains("ck b"), text.hashCode(), text.isBlank(),
             text.replace('o', '0'), text.replace("", "|"), text.replace("  ", "_"), "ab".repeat(3), text.endsWith("x  "), "Stra\u00dfe\u00ff".toUpperCase());
        show("apple".compareTo("apply"), "app".compareTo("apple"), "HeLLo".equalsIgnoreCase("hEllO"), String.join("-", "a", "b"),
             "\u00e9\u20ac\ud83d\ude00\ud800".getBytes(), new String("\u00e9\u20ac\ud83d\ude00".getBytes()).codePointAt(2), "abc".toCharArray());
        for (String regex : new String[] {",", "\\s*,\\s*", "", "[,;]+", "\\d|;", "^a", "[^a-c]", "x?", ".", "\\.", " {1,2}", "c$|,$"}) {
            String list = "a , b,,c;1.5,,";
            show(list.split(regex), list.split(regex, -1).length, list.split(regex, 2), list.replaceAll(regex, "#"), ",".matches(regex), "".split(regex).length);
        }
        StringTokenizer tokens = new StringTokenizer(" one two\tthree ");
        show(tokens.countTokens(), tokens.nextToken(), tokens.nextToken(), tokens.hasMoreTokens());
        refuse(() -> text.charAt(-1));
        refuse(() -> text.substring(5, 4));
        refuse(() -> text.substring(99));
    }

    static void builders() {
        StringBuilder builder = new StringBuilder("x\ud83d\ude00");
        builder.append(Integer.MIN_VALUE).append(' ').append(Long.MIN_VALUE).append(new char[] {'y'}).insert(0, 12).insert(1, "--");
        show(builder.toString(), builder.reverse().toString(), builder.delete(3, 30).deleteCharAt(0).replace(1, 2, "many").toString(), builder.indexOf("ny"));
        builder.setLength(2);
        builder.setCharAt(0, 'Q');
        show(builder, new StringBuffer().append(1).append("b").reverse());
        refuse(() -> builder.deleteCharAt(2));
    }

    static void boxes() {
        for (long value : new long[] {0, 1, -1, 255, -36, 0x12345678, Integer.MIN_VALUE, 0x7fedcba987654321L, Long.MIN_VALUE}) {
            int low = (int) value;
            show(Integer.toHexString(low), Integer.toBinaryString(low), Integer.toString(low, 36), Integer.toUnsignedString(low), Integer.bitCount(low),
                 Integer.reverse(low), Integer.reverseBytes(low), Integer.highestOneBit(low), Integer.numberOfTrailingZeros(low), Integer.divideUnsigned(low, 7));
            show(Long.toHexString(value), Long.toOctalString(value), Long.parseLong(Long.toString(value)), Long.hashCode(value), Long.reverse(value),
                 Long.numberOfLeadingZeros(value), Long.rotateLeft(value, 9), Long.remainderUnsigned(value, -5), Long.signum(value), Long.highestOneBit(value));
        }
        Integer small = 127, same = 127, large = 128, other = 128;
        show(small == same, large == other, large.equals(other), large.equals(128L), Byte.parseByte("-128"), Short.valueOf("+7"), Boolean.valueOf("TRUE"), Integer.parseInt("-ff", 16));
        for (String bad : new String[] {"", "-", "2147483648", "-2147483649", "1 ", "99999999999999999999"}) {
            refuse(() -> Integer.parseInt(bad));
            refuse(() -> Long.parseLong(bad + "0000000000"));
        }
        refuse(() -> Byte.parseByte("128"));
        StringBuilder kinds = new StringBuilder();
        for (char c = 0; c < 256; c++) {
            kinds.append((Character.isLetter(c) ? 1 : 0) + (Character.isUpperCase(c) ? 2 : 0) + (Character.isLowerCase(c) ? 4 : 0) + (Character.isDigit(c) ? 8 : 0)
                + (Character.isWhitespace(c) ? 16 : 0) + Character.toUpperCase(c) - Character.toLowerCase(c) + Character.getNumericValue(c)).append(' ');
        }
        show(kinds);
    }

    public static void main(String[] args) {
        strings();
        builders();
        boxes();
    }
}
