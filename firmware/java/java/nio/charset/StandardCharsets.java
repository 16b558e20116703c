package java.nio.charset;

import ej32.runtime.Preallocated;

public final class StandardCharsets {
    @Preallocated public static Charset UTF_8;

    private StandardCharsets() {}
}
