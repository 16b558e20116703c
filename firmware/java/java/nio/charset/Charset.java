package java.nio.charset;

/** UTF-8 is the only one. */
public class Charset {
    Charset() {}
}
