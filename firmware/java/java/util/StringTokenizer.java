package java.util;

public class StringTokenizer {
    private final String text;
    private final String delimiters;
    private int position;

    public StringTokenizer(String text) {
        this(text, " \t\n\r\f");
    }

    public StringTokenizer(String text, String delimiters) {
        this.text = text;
        this.delimiters = delimiters;
    }

    private int skip(int index, boolean overDelimiters) {
        while (index < text.length()
                && (delimiters.indexOf(text.charAt(index)) >= 0) == overDelimiters) {
            index++;
        }
        return index;
    }

    public boolean hasMoreTokens() {
        return skip(position, true) < text.length();
    }

    public String nextToken() {
        if (!hasMoreTokens()) {
            throw new NoSuchElementException();
        }
        int start = skip(position, true);
        position = skip(start, false);
        return text.substring(start, position);
    }

    public int countTokens() {
        int count = 0;
        for (int index = skip(position, true); index < text.length();
                index = skip(skip(index, false), true)) {
            count++;
        }
        return count;
    }
}
