package java.io;

import ej32.runtime.Console;

/** Not abstract here: by itself, it is System.in. */
public class InputStream implements Closeable {
    public int read() throws IOException {
        return Console.read();
    }

    public int read(byte[] bytes) throws IOException {
        return read(bytes, 0, bytes.length);
    }

    /** Returns at a line's end, so that it does not wait for more than a person has typed. */
    public int read(byte[] bytes, int offset, int length) throws IOException {
        int count = 0;
        for (int next = 0; count < length && next != '\n'; count++) {
            next = read();
            if (next < 0) {
                return count > 0 ? count : -1;
            }
            bytes[offset + count] = (byte) next;
        }
        return count;
    }

    public byte[] readAllBytes() throws IOException {
        byte[] bytes = new byte[32];
        int size = 0;
        for (int next = read(); next >= 0; next = read()) {
            bytes = size < bytes.length ? bytes : java.util.Arrays.copyOf(bytes, 2 * size);
            bytes[size++] = (byte) next;
        }
        return java.util.Arrays.copyOf(bytes, size);
    }

    public int available() throws IOException {
        return this == System.in && ej32.runtime.Machine.pollUart() != 0 ? 1 : 0;
    }

    @Override
    public void close() throws IOException {}
}
