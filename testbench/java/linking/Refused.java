/** Each nested class has a main that cannot be linked. The tests know the lines. */
public class Refused {
    static class Threads {
        public static void main(String[] args) { new Thread().start(); }
    }
    static class Waiting {
        public static void main(String[] args) throws Exception { args.wait(); }
    }
    static class Reflection {
        public static void main(String[] args) { Runnable later = () -> String.class.getMethods(); later.run(); }
    }
    static class Loading {
        public static void main(String[] args) throws Exception { Class.forName("Other"); }
    }
    static class Method {
        public static void main(String[] args) { "text".regionMatches(0, "t", 0, 1); }
    }
    static class Library {
        public static void main(String[] args) { new java.io.File("x").delete(); }
    }
    static class Absent {
        public static void main(String[] args) { Deleted.call(); }
    }
    static class Deleted {
        static void call() {}
    }
    static class Unreached {
        static void never() { new Thread().start(); }
        public static void main(String[] args) { System.out.println("linked"); }
    }
}
