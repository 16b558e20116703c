package java.io;

import ej32.runtime.Console;

/** System.out and System.err are the only ones. Nothing is buffered. */
public class PrintStream extends OutputStream {
    private PrintStream() {}

    @Override
    public void write(int value) {
        Console.writeByte(this == System.err, value & 0xff);
    }

    public void print(String text) {
        Console.write(this == System.err, text);
    }

    public void print(char character) {
        Console.write(this == System.err, character);
    }

    public void print(boolean value) {
        print(String.valueOf(value));
    }

    public void print(int value) {
        print(String.valueOf(value));
    }

    public void print(long value) {
        print(String.valueOf(value));
    }

    public void print(float value) {
        print(String.valueOf(value));
    }

    public void print(double value) {
        print(String.valueOf(value));
    }

    public void print(char[] value) {
        print(String.valueOf(value));
    }

    public void print(Object value) {
        print(String.valueOf(value));
    }

    public void println() {
        print("\n");
    }

    public void println(String value) {
        print(value);
        println();
    }

    public void println(char value) {
        print(value);
        println();
    }

    public void println(boolean value) {
        print(value);
        println();
    }

    public void println(int value) {
        print(value);
        println();
    }

    public void println(long value) {
        print(value);
        println();
    }

    public void println(float value) {
        print(value);
        println();
    }

    public void println(double value) {
        print(value);
        println();
    }

    public void println(char[] value) {
        print(value);
        println();
    }

    public void println(Object value) {
        print(value);
        println();
    }

    public PrintStream printf(String format, Object... arguments) {
        print(String.format(format, arguments));
        return this;
    }

    public PrintStream format(String format, Object... arguments) {
        return printf(format, arguments);
    }

    public PrintStream append(CharSequence text) {
        print(text);
        return this;
    }

    public PrintStream append(char character) {
        print(character);
        return this;
    }
}
