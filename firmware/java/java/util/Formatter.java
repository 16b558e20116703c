package java.util;

import ej32.runtime.Decimal;

/** The conversions b c d e f n o s x and %, with their flags, widths, precisions and indexes. */
public final class Formatter {
    private final StringBuilder output = new StringBuilder();
    private String format;
    private int position;

    // Of the specifier in hand. A number that is absent is -1.
    private String flags;
    private int width;
    private int precision;

    public Formatter format(String format, Object... arguments) {
        this.format = format;
        int next = 0;
        for (position = 0; position < format.length();) {
            char character = format.charAt(position++);
            if (character != '%') {
                output.append(character);
                continue;
            }
            int index = readSpecifier();
            char conversion = position < format.length() ? format.charAt(position++) : ' ';
            if (conversion == '%' || conversion == 'n') {
                pad(conversion == '%' ? "%" : "\n");
                continue;
            }
            index = index > 0 ? index - 1 : next++;
            if (arguments != null && index >= arguments.length) {
                throw new IllegalFormatException("too few arguments for " + format);
            }
            String text =
                    convert((char) (conversion | ' '), arguments == null ? null : arguments[index]);
            pad(conversion < 'a' ? text.toUpperCase() : text);
        }
        return this;
    }

    private String take(String characters) {
        int start = position;
        while (position < format.length() && characters.indexOf(format.charAt(position)) >= 0) {
            position++;
        }
        return format.substring(start, position);
    }

    private int takeNumber() {
        String digits = take("0123456789");
        return digits.isEmpty() ? -1 : Integer.parseInt(digits);
    }

    /** Returns the argument's number, or -1. */
    private int readSpecifier() {
        int start = position;
        int index = takeNumber();
        if (take("$").isEmpty()) {
            position = start;
            index = -1;
        }
        flags = take("-+ 0,(#");
        width = takeNumber();
        precision = take(".").isEmpty() ? -1 : takeNumber();
        return index;
    }

    private boolean has(char flag) {
        return flags.indexOf(flag) >= 0;
    }

    private void pad(String text) {
        String padding = " ".repeat(Math.max(width - text.length(), 0));
        output.append(has('-') ? text : padding).append(has('-') ? padding : text);
    }

    private String convert(char conversion, Object argument) {
        boolean isInteger = argument instanceof Integer || argument instanceof Long
                || argument instanceof Short || argument instanceof Byte;
        if (conversion == 'b') {
            argument = argument instanceof Boolean ? argument : String.valueOf(argument != null);
        }
        if (conversion == 'b' || conversion == 's' || argument == null) {
            String text = String.valueOf(argument);
            return precision >= 0 && precision < text.length() ? text.substring(0, precision)
                                                               : text;
        }
        if (conversion == 'c' && (isInteger || argument instanceof Character)) {
            return isInteger ? Character.toString(((Number) argument).intValue())
                             : argument.toString();
        }
        if (conversion == 'd' && isInteger) {
            long value = ((Number) argument).longValue();
            return signed(value < 0, Long.toUnsignedString(Math.abs(value)));
        }
        if ((conversion == 'x' || conversion == 'o') && isInteger) {
            int bits = argument instanceof Long   ? 64
                    : argument instanceof Integer ? 32
                    : argument instanceof Short   ? 16
                                                  : 8;
            String digits = Long.toUnsignedString(
                    ((Number) argument).longValue() & (-1L >>> -bits), conversion == 'x' ? 16 : 8);
            return filled(!has('#') ? "" : conversion == 'x' ? "0x" : "0", digits);
        }
        if ((conversion == 'f' || conversion == 'e')
                && (argument instanceof Double || argument instanceof Float)) {
            return real(((Number) argument).doubleValue(), conversion == 'e');
        }
        throw new IllegalFormatException(conversion + " != " + argument.getClass().getName());
    }

    private String real(double value, boolean isScientific) {
        boolean isNegative = Double.doubleToLongBits(value) < 0;
        if (!Double.isFinite(value)) {
            flags = flags.replace('0', '#').replace(',', '#');
            return value != value ? "NaN" : signed(isNegative, "Infinity");
        }
        int places = precision < 0 ? 6 : precision;
        Decimal decimal = value == 0 ? new Decimal("", 1) : Decimal.of(value);
        decimal = decimal.rounded(places + (isScientific ? 1 : decimal.exponent));
        StringBuilder text = new StringBuilder();
        decimal.appendTo(text, isScientific ? 1 : decimal.exponent, places);
        if (isScientific) {
            int power = Math.abs(decimal.exponent - 1);
            text.append(decimal.exponent < 1 ? "e-" : "e+")
                    .append(power < 10 ? "0" : "")
                    .append(power);
        }
        return signed(isNegative, text.toString());
    }

    private String signed(boolean isNegative, String magnitude) {
        StringBuilder text = new StringBuilder(magnitude);
        int point = magnitude.indexOf('.');
        for (int i = (point < 0 ? magnitude.length() : point) - 3; i > 0 && has(','); i -= 3) {
            text.insert(i, ',');
        }
        if (isNegative && has('(')) {
            return filled("(", text.append(')').toString());
        }
        return filled(isNegative ? "-" : has('+') ? "+" : has(' ') ? " " : "", text.toString());
    }

    private String filled(String prefix, String digits) {
        return prefix
                + "0".repeat(
                        has('0') ? Math.max(width - prefix.length() - digits.length(), 0) : 0)
                + digits;
    }

    @Override
    public String toString() {
        return output.toString();
    }
}
