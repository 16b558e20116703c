package java.io;

public class BufferedReader extends Reader {
    private final Reader source;
    private boolean isAfterReturn;

    public BufferedReader(Reader source) {
        this.source = source;
    }

    @Override
    public int read() throws IOException {
        int next = source.read();
        boolean completesLineEnd = isAfterReturn && next == '\n';
        isAfterReturn = false;
        return completesLineEnd ? source.read() : next;
    }

    @Override
    public int read(char[] characters, int offset, int length) throws IOException {
        return readOneInto(characters, offset, length);
    }

    public String readLine() throws IOException {
        StringBuilder line = new StringBuilder();
        int next = read();
        for (; next >= 0 && next != '\n' && next != '\r'; next = read()) {
            line.append((char) next);
        }
        isAfterReturn = next == '\r';
        return next < 0 && line.length() == 0 ? null : line.toString();
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
