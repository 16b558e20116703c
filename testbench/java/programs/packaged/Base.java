package packaged;

public class Base {
    String hidden() { return "base"; }

    public String call() { return hidden(); }

    public static class Sibling extends Base {
        public String hidden() { return "sibling"; }
    }
}
