/** When classes are initialized, in what order, and what a failure leaves behind. */
public class Initialization {
    static int say(String text) { System.out.println(text); return text.length(); }

    static int first = say("main class");

    interface Plain { int PLAIN = say("Plain"); }
    interface Defaulting { int DEFAULTING = say("Defaulting"); default void nothing() {} }
    static class Parent { static int inherited = say("Parent"); static final int CONSTANT = 5; }
    static class Child extends Parent implements Plain, Defaulting { static { say("Child"); } Child(int unused) {} }
    static class Called { static { say("Called"); } static int echo(int x) { return x; } }
    static class Written { static int value = say("Written"); }
    static class Ping { static int value = Pong.value + 1; }
    static class Pong { static int value = Ping.value + 10; }
    static class Broken { static int value = 1 / (first - first); }
    static class BrokenChild extends Broken { static int other = say("never"); }
    static class Fatal { static int value; static { if (first > 0) throw new AssertionError("fatal"); } }

    public static void main(String[] args) {
        say("start " + Child.CONSTANT + new Child[1].length + (args instanceof Object) + Child.class.getSimpleName());
        say("through the child " + Child.inherited);
        new Child(say("argument of new"));
        say("constant " + Child.PLAIN);
        if (args.length > 0) {
            Called.echo(0);
        }
        Called.echo(say("argument of a call"));
        Written.value = say("value to write");
        say(Written.value + " " + Ping.value + " " + Pong.value);
        for (int i = 0; i < 6; i++) {
            try {
                say("got " + (i < 2 ? BrokenChild.other : i < 4 ? Broken.value : Fatal.value));
            } catch (ExceptionInInitializerError e) {
                say("wrapped " + e.getCause());
            } catch (Error e) {
                say(e.toString());
            }
        }
    }
}
