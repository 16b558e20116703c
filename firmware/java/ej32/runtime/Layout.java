package ej32.runtime;

/** Addresses and sizes that the linker fills in. A table is in the image only if it is used. */
final class Layout {
    private Layout() {}

    /** The static variables. Those that hold references come first. */
    static int statics;
    static int referencesEnd;
    static int staticsEnd;

    /** A Class object for each class number. */
    static int classes;
    static int classSize;

    /** The string literals. */
    static int strings;
    static int stringsEnd;
    static int stringSize;

    /** Both in order of address; see Methods. */
    static int methods;
    static int methodsEnd;
    static int calls;
    static int callsEnd;

    /** Names in modified UTF-8, each ending in a zero. The other tables hold offsets into this. */
    static int texts;

    static int imageEnd;

    /** The bytes that each stack needs above its ceiling. */
    static int stackSlack;

    static boolean collectsAlways;
}
