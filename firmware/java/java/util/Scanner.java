package java.util;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;

/** Lines, and tokens between white space. */
public final class Scanner implements Closeable {
    private final StringBuilder ahead = new StringBuilder();
    private Reader source;

    public Scanner(InputStream source) {
        this.source = new InputStreamReader(source);
    }

    public Scanner(String text) {
        ahead.append(text);
    }

    /** The character so far ahead, or -1. */
    private int peek(int index) {
        try {
            while (index >= ahead.length() && source != null) {
                int next = source.read();
                if (next < 0) {
                    source = null;
                } else {
                    ahead.append((char) next);
                }
            }
        } catch (IOException endsInput) {
            source = null;
        }
        return index < ahead.length() ? ahead.charAt(index) : -1;
    }

    private int skip(int index, boolean overSpace) {
        while (peek(index) >= 0 && Character.isWhitespace(peek(index)) == overSpace) {
            index++;
        }
        return index;
    }

    private String token() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        int start = skip(0, true);
        return ahead.substring(start, skip(start, false));
    }

    public boolean hasNext() {
        return peek(skip(0, true)) >= 0;
    }

    public String next() {
        String token = token();
        ahead.delete(0, skip(0, true) + token.length());
        return token;
    }

    public boolean hasNextLine() {
        return peek(0) >= 0;
    }

    public String nextLine() {
        if (!hasNextLine()) {
            throw new NoSuchElementException("No line found");
        }
        int end = 0;
        while (peek(end) >= 0 && peek(end) != '\n' && peek(end) != '\r') {
            end++;
        }
        String line = ahead.substring(0, end);
        ahead.delete(0, peek(end) == '\r' && peek(end + 1) == '\n' ? end + 2 : end + 1);
        return line;
    }

    private boolean hasNext(java.util.function.Consumer<String> parser) {
        try {
            parser.accept(token());
            return true;
        } catch (NumberFormatException | NoSuchElementException unfit) {
            return false;
        }
    }

    /** A token that does not fit stays. */
    private String nextIf(boolean fits) {
        token();
        if (!fits) {
            throw new InputMismatchException();
        }
        return next();
    }

    public boolean hasNextInt() {
        return hasNext(Integer::parseInt);
    }

    public boolean hasNextLong() {
        return hasNext(Long::parseLong);
    }

    public boolean hasNextDouble() {
        return hasNext(Double::parseDouble);
    }

    public int nextInt() {
        return Integer.parseInt(nextIf(hasNextInt()));
    }

    public long nextLong() {
        return Long.parseLong(nextIf(hasNextLong()));
    }

    public double nextDouble() {
        return Double.parseDouble(nextIf(hasNextDouble()));
    }

    @Override
    public void close() {
        source = null;
    }
}
