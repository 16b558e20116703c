package java.io;

public abstract class Reader implements Closeable {
    public abstract int read(char[] characters, int offset, int length) throws IOException;

    public int read(char[] characters) throws IOException {
        return read(characters, 0, characters.length);
    }

    public int read() throws IOException {
        char[] one = new char[1];
        return read(one) < 0 ? -1 : one[0];
    }

    /** For a subclass that has its own read(). */
    final int readOneInto(char[] characters, int offset, int length) throws IOException {
        int next = length > 0 ? read() : -1;
        if (next < 0) {
            return length > 0 ? -1 : 0;
        }
        characters[offset] = (char) next;
        return 1;
    }
}
