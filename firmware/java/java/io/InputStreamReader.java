package java.io;

import ej32.runtime.Utf8;
import java.nio.charset.Charset;

public class InputStreamReader extends Reader {
    private final InputStream source;
    private String decoded = "";
    private int taken;

    public InputStreamReader(InputStream source) {
        this.source = source;
    }

    public InputStreamReader(InputStream source, Charset utf8) {
        this(source);
    }

    @Override
    public int read() throws IOException {
        if (taken == decoded.length()) {
            int first = source.read();
            if (first < 0x80) {
                return first;
            }
            decode(first);
        }
        return decoded.charAt(taken++);
    }

    private void decode(int first) throws IOException {
        byte[] bytes = new byte[1 + Utf8.followers(first)];
        int size = 0;
        for (int next = first; next >= 0; next = source.read()) {
            bytes[size++] = (byte) next;
            if (size == bytes.length || next < 0x80) {
                break;
            }
        }
        decoded = Utf8.decode(bytes, 0, size);
        taken = 0;
    }

    @Override
    public int read(char[] characters, int offset, int length) throws IOException {
        return readOneInto(characters, offset, length);
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
